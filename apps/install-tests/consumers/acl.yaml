default_effect: deny
rules:
  - callers: ["*"]
    targets: ["math.*"]
    effect: allow
