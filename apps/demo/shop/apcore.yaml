version: "1.0"
project:
  name: shop

approval:
  # Whoever asks for a refund cannot approve it.
  separate_approver: true

plugins:
  - ./plugins/provider.ts
  - ./plugins/assistant.ts

# Over HTTP, a key says who is calling. Callers without one may still browse the catalogue.
http:
  require_auth: false
  api_keys:
    - { id: clerk-1, type: user, roles: [clerk], key_env: SHOP_CLERK_KEY }
    - { id: manager-1, type: user, roles: [manager], key_env: SHOP_MANAGER_KEY }

cli:
  # The store has every record, so no second copy goes to the home folder.
  audit_file: false
