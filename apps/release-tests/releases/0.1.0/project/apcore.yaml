version: "1.0.0"
project:
  name: shop
approval:
  ttl_seconds: 315360000
a2a:
  task_ttl_ms: 315360000000
