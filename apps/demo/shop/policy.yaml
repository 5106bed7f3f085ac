version: 1
tenant: identity.attrs.tenant

labels:
  untrusted: [mail.read]

rules:
  - name: own-tenant
    modules: ["order.*"]
    when: inputs.tenant != identity.attrs.tenant
    effect: deny
    message: You can only reach orders of your own tenant.

  - name: large-refund
    modules: [order.refund]
    when: inputs.amount > 100
    effect: require_approval
    approver: '"manager" in approver.roles && approver.attrs.tenant == inputs.tenant'

  - name: mail-after-reading
    modules: [mail.send]
    when: '"untrusted" in seen'
    effect: require_approval

budgets:
  - name: daily-refunds
    modules: [order.refund]
    amount: inputs.amount
    limit: 500
    window: 24h

tests:
  - name: A small refund needs nobody
    call: order.refund
    identity: &agent { id: support-agent, attrs: { tenant: north } }
    inputs: { amount: 100 }
    expect: allow
  - { call: order.refund, identity: *agent, inputs: { amount: 101 }, expect: require_approval }
  - { call: order.refund, identity: *agent, inputs: { amount: 20 }, spent: { daily-refunds: 490 }, expect: deny }
  - { call: order.get, identity: *agent, inputs: { tenant: south }, expect: deny }
  - { call: mail.send, identity: *agent, seen: [untrusted], expect: require_approval }
