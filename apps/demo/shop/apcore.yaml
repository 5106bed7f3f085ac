version: "1.0"
project:
  name: shop

approval:
  # Whoever asks for a refund cannot approve it.
  separate_approver: true
  notify:
    - { type: slack, url_env: SHOP_NOTICE_URL }

audit:
  # With the inputs on record, `apcore policy replay` can try a draft on past calls.
  record_inputs: true

plugins:
  - ./plugins/provider.ts
  - ./plugins/assistant.ts

# Over HTTP, a key says who is calling. Callers without one may still browse the catalogue.
http:
  require_auth: false
  api_keys:
    - { id: clerk-1, type: user, roles: [clerk], attrs: { tenant: north }, key_env: SHOP_CLERK_KEY }
    - { id: manager-1, type: user, roles: [manager], attrs: { tenant: north }, key_env: SHOP_MANAGER_KEY }

cli:
  identity: { attrs: { tenant: north } }
  # The store has every record, so no second copy goes to the home folder.
  audit_file: false
