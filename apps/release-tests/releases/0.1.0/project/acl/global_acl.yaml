default_effect: allow
rules:
  - { callers: ["*"], targets: ["order.*"], effect: deny, conditions: { roles: [guest] } }
