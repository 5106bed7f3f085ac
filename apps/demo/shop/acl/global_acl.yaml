default_effect: deny
rules:
  - description: Anyone may browse the catalogue
    callers: ["*"]
    targets: ["product.*"]
    effect: allow

  - description: Managers may do everything, and decide held calls
    callers: ["*"]
    targets: ["*", "system.approvals.decide", "system.audit.read"]
    effect: allow
    conditions: { roles: [manager] }

  - description: Clerks, human or not, handle orders, customers and mail
    callers: ["*"]
    targets: ["order.*", "customer.*", "mail.*", "assistant.*"]
    effect: allow
    conditions: { roles: [clerk] }

  - description: Stock levels are read through orders
    callers: ["order.*"]
    targets: ["stock.level"]
    effect: allow
