import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { tempProject } from '../../../../../test-support/project.js';
import { appWith, as, failure, quietLogger } from '../../../test/modules.js';
import { ACL, APCore, Context } from '../../index.js';

const rule = (effect, more = {}) => ({ callers: ['*'], targets: ['*'], effect, ...more });
const clerk = as('clerk-1', ['clerk']);
const fileWith = (text) => join(tempProject({ 'acl.yaml': text }), 'acl.yaml');

ACL.registerCondition('throws', {
  evaluate() {
    throw new Error('no clock');
  },
});
ACL.registerAsyncCondition('later', { evaluate: async (value) => value });

describe('doubt', () => {
  const doubtful = [
    { role: ['clerk'] },
    { roles: 'clerk' },
    { throws: true },
    { later: true },
    { arguments: {} },
    { arguments: { has_key: ['force'] } },
    { $not: { throws: true } },
    { $or: [{ roles: ['clerk'] }, { unknown: 1 }] },
    ['roles'],
  ];

  it.each(doubtful.map((conditions) => [conditions]))('%j never grants and never stops denying', (conditions) => {
    expect(new ACL([rule('allow', { conditions })]).check(null, 'a', clerk)).toBe(false);
    const decision = new ACL([rule('deny', { conditions })], 'allow').checkAccess(null, 'a', clerk);
    expect(decision).toMatchObject({ access: 'deny', matchedRuleIndex: 0, handlerError: expect.any(String) });
  });

  it('lets false win an AND and true win an OR', () => {
    expect(new ACL([rule('deny', { conditions: { throws: 1, roles: ['x'] } })], 'allow').check(null, 'a', clerk)).toBe(
      true,
    );
    const either = { $or: [{ throws: 1 }, { roles: ['clerk'] }] };
    expect(new ACL([rule('allow', { conditions: either })]).check(null, 'a', clerk)).toBe(true);
  });

  it('carries the approval of a skipped rule to whatever grants later', () => {
    const acl = new ACL([rule('allow', { approval: 'required', conditions: { throws: 1 } })], 'allow');
    expect(acl.checkAccess(null, 'a', clerk)).toMatchObject({
      access: 'allow',
      approvalRequired: true,
      reason: 'default_effect',
    });
    expect(acl.check(null, 'a', clerk)).toBe(false);
  });

  it('waits for asynchronous conditions in order', async () => {
    const acl = new ACL([
      rule('deny', { conditions: { later: false } }),
      rule('allow', { conditions: { $not: { later: false }, roles: ['clerk'] } }),
    ]);
    expect(await acl.asyncCheckAccess(null, 'a', clerk)).toMatchObject({ access: 'allow', matchedRuleIndex: 1 });
    expect(await acl.asyncCheck(null, 'a', as('guest'))).toBe(false);
  });

  it('sees a condition registered after the rule', () => {
    const acl = new ACL([rule('allow', { conditions: { weekday: true } })]);
    expect(acl.check(null, 'a', clerk)).toBe(false);
    ACL.registerCondition('weekday', { evaluate: (value) => value });
    expect(acl.check(null, 'a', clerk)).toBe(true);
  });
});

describe('files', () => {
  const head = 'rules:\n  - callers: ["*"]\n    targets: ["*"]\n';

  it.each([
    [`${head}    efect: allow\n`, /acl\.yaml:4: unknown rule key "efect"\. Did you mean "effect"/],
    [`${head}    effect: alow\n`, /acl\.yaml:4: .*Did you mean "allow"/],
    [`${head}    effect: deny\n    approval: required\n`, /acl\.yaml:5: a deny rule/],
    ['rules:\n  - callers: []\n    targets: [a]\n    effect: allow\n', /acl\.yaml:2: "callers" is empty/],
    ['rules:\n  - callers: [a]\n    targets: [$not, a, b]\n    effect: allow\n', /acl\.yaml:3: .*exactly one/],
    ['rule: []\n', /acl\.yaml:1: .*Did you mean "rules"/s],
    ['rules: []\ndefault_effect: open\n', /acl\.yaml:2: "default_effect"/],
    ['rules:\n  - callers: [@external]\n', /acl\.yaml:2: invalid YAML/],
    ['', /acl\.yaml:1: an ACL file must be a mapping/],
  ])('refuses %j with its line', (text, message) => {
    expect(() => ACL.load(fileWith(text))).toThrow(
      expect.objectContaining({ code: 'ACL_RULE_ERROR', message: expect.stringMatching(message) }),
    );
  });

  it('reads UTF-16 with CRLF', () => {
    const bytes = Buffer.from(`\ufeff${head}    effect: allow\n`.replaceAll('\n', '\r\n'), 'utf16le');
    expect(ACL.load(fileWith(bytes)).check(null, 'a')).toBe(true);
  });

  it('reloads, and keeps the old rules when the file is broken', () => {
    const path = fileWith(`${head}    effect: allow\n`);
    const acl = ACL.load(path);
    acl.logger = quietLogger();
    writeFileSync(path, 'rules: {');
    expect(() => acl.reload()).toThrow(/acl\.yaml:1/);
    expect(acl.check(null, 'a')).toBe(true);
    writeFileSync(path, 'default_efect: allow\nrules: []\n');
    acl.reload();
    expect(acl.checkAccess(null, 'a')).toMatchObject({ access: 'deny', reason: 'no_rules' });
    expect(acl.logger.warn).toHaveBeenCalledWith(expect.stringMatching(/acl\.yaml:1: .*Did you mean "default_effect"/));
  });

  it('logs decisions when the file asks', () => {
    const acl = ACL.load(
      fileWith(
        `audit: {log_level: warn, include_denied: false}\n${head.replace('targets: ["*"]', 'targets: [a]')}    effect: allow\n`,
      ),
    );
    acl.logger = quietLogger();
    acl.check(null, 'a');
    acl.check(null, 'b');
    expect(acl.logger.warn.mock.calls).toEqual([
      ['apcore.acl.audit', expect.objectContaining({ target_id: 'a', matched_rule_index: 0 })],
    ]);
  });

  it('never leaves a project open because of a broken or misplaced file', async () => {
    const load = (files) => APCore.load(tempProject(files));
    expect((await failure(load({ 'acl/global_acl.yaml': 'rules: 1' }))).message).toMatch(/global_acl\.yaml:1/);
    expect((await failure(load({ 'acl/rules.yaml': 'rules: []' }))).message).toMatch(/rename it to global_acl\.yaml/);
    expect((await failure(load({ 'apcore.yaml': 'acl:\n  root: ./acls' }))).message).toMatch(
      /apcore\.yaml:2: acl\.root/,
    );
    expect((await load({ 'acl/api.proposed.yaml': 'rules: []' })).executor.acl).toBeNull();
  });
});

describe('changes and audit', () => {
  it('puts an added rule first, and removes by content', () => {
    const acl = new ACL([rule('allow')]);
    acl.addRule(rule('deny', { targets: ['a'] }));
    expect([acl.check(null, 'a'), acl.check(null, 'b')]).toEqual([false, true]);
    expect(acl.removeRule(['*'], ['a'], { roles: ['x'] })).toBe(false);
    expect(acl.removeRule(['*'], ['a'])).toBe(true);
    expect(acl.check(null, 'a')).toBe(true);
    expect(() => acl.addRule(rule('maybe'))).toThrow(/allow or deny/);
  });

  it('gives one entry per check, and a failing callback changes nothing', () => {
    const audit = vi.fn(() => {
      throw new Error('disk full');
    });
    const acl = new ACL([rule('allow', { description: 'open' })], 'deny', audit);
    acl.logger = quietLogger();
    expect(acl.check(null, 'a', clerk)).toBe(true);
    expect(audit.mock.calls).toEqual([
      [
        expect.objectContaining({
          callerId: '@external',
          decision: 'allow',
          matchedRule: 'open',
          roles: ['clerk'],
          traceId: clerk.traceId,
        }),
      ],
    ]);
  });
});

describe('understanding rules', () => {
  it('explains why each earlier rule did not match', async () => {
    const acl = new ACL([
      rule('allow', { targets: ['mail.*'] }),
      rule('allow', { callers: ['jobs.*'] }),
      rule('allow', { conditions: { roles: ['manager'], identity_types: ['user'] } }),
      rule('allow', { conditions: { throws: 1 } }),
      rule('deny'),
      rule('allow'),
    ]);
    const { decision, rules } = await acl.explain(null, 'shop.refund', clerk);
    expect(decision.matchedRuleIndex).toBe(4);
    expect(rules.map(({ result }) => result)).toEqual([
      'other_target',
      'other_caller',
      'conditions_false',
      'unevaluable',
      'matched',
    ]);
    expect(rules[2].why).toBe('it needs roles: ["manager"]');
  });

  it('finds rules that can never match, and no others', () => {
    const acl = new ACL([
      rule('allow', { targets: ['shop.*'], conditions: { roles: ['clerk', 'manager'] } }),
      rule('deny', { targets: ['shop.refund'], conditions: { roles: ['clerk'] } }),
      rule('deny', { targets: ['shop.refund'], conditions: { roles: ['clerk', 'guest'] } }),
      rule('allow', { targets: ['mail.*'] }),
      rule('allow', { targets: ['news.*'], callers: ['@external'] }),
      rule('deny', { targets: ['mail.send', 'news.*.read'], callers: ['@external'] }),
      rule('deny', { targets: ['news.a.read'], callers: ['@system'] }),
      rule('deny', { targets: ['mial.*'] }),
      rule('deny', { callers: ['admin'] }),
      rule('deny', { targets: ['$not', '*'] }),
    ]);
    const found = acl.validateRules(['shop.refund', 'mail.send', 'news.a.read']);
    expect(found.map(({ index, kind }) => `${index} ${kind}`)).toEqual([
      '1 shadowed',
      '5 shadowed',
      '7 never_matches',
      '8 never_matches',
      '9 never_matches',
    ]);
    expect(found[1].message).toMatch(/rules\[3\] and rules\[4\]/);
  });
});

describe('in the executor', () => {
  it('lists what could be called, and lets arguments decide the call', async () => {
    const acl = new ACL([
      rule('deny', { targets: ['wipe'], conditions: { arguments: { has_key: ['force'] } } }),
      rule('allow', { targets: ['wipe', 'hidden', 'off'] }),
      rule('allow', { targets: ['peek'], conditions: { arguments: { has_none_of: ['all'] }, roles: ['clerk'] } }),
    ]);
    const app = appWith(
      { wipe: {}, peek: {}, closed: {}, off: {}, hidden: { annotations: { discoverable: false } } },
      { acl },
    );
    await app.disable('off');
    const listed = (context) => app.executor.callable(context).map(({ moduleId }) => moduleId);
    expect([listed(clerk), listed(null)]).toEqual([['peek', 'wipe'], ['wipe']]);
    expect(await app.call('hidden', {})).toEqual({});
    expect((await failure(app.call('wipe', { force: false }))).code).toBe('ACL_DENIED');
    expect((await failure(app.call('closd', {}))).message).not.toMatch(/closed/);
  });

  it('does not wait for ever on a condition', async () => {
    ACL.registerAsyncCondition('stuck', { evaluate: () => new Promise(() => {}) });
    const app = appWith(
      { a: { resources: { timeout: 10 } } },
      { acl: new ACL([rule('allow', { conditions: { stuck: true } })]) },
    );
    expect((await failure(app.call('a'))).code).toBe('MODULE_TIMEOUT');
  });

  it('takes the caller from the chain, never from the identity', async () => {
    const acl = new ACL([
      rule('allow', { callers: ['@external'], targets: ['outer'] }),
      rule('allow', { callers: ['outer'] }),
    ]);
    const app = appWith(
      { inner: {}, outer: { execute: (inputs, context) => context.executor.call('inner', inputs, context) } },
      { acl },
    );
    expect(await app.call('outer', { a: 1 })).toEqual({ a: 1 });
    expect((await failure(app.call('inner', {}, as('outer')))).code).toBe('ACL_DENIED');
  });

  it('grants a right only by a rule that names it', () => {
    const grants = (rules, context = clerk) =>
      appWith({}, { acl: new ACL(rules, 'allow') }).executor.grants('system.audit.read', context);
    expect([grants([]), grants([rule('allow')]), grants([rule('allow', { targets: ['$not', 'system.x'] })])]).toEqual([
      false,
      false,
      false,
    ]);
    expect(grants([rule('allow', { targets: ['system.audit.*'] })])).toBe(true);
    expect(grants([rule('allow', { targets: ['system.audit.*'] })], Context.create())).toBe(false);
  });
});
