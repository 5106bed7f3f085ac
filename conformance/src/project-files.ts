import type { Behaviour, Fixture, FixtureModule } from './fixture.js';

/** The body of `execute` for each behaviour. `given` is the value that the fixture gives for it. */
const BODIES: Record<keyof Behaviour, string> = {
  returns: 'return given;',
  echoes: 'return { got: inputs };',
  introduces:
    'return { id: context.identity.id, roles: context.identity.roles, caller: context.callerId, chain: context.callChain };',
  throws: 'throw new Error(given.replace(/{(\\w+)}/g, (_, name) => inputs[name]));',
  fails: 'throw ModuleError.of(given.code, given.message, { aiGuidance: given.ai_guidance });',
  calls: 'return context.executor.call(given, inputs, context);',
  streams: 'return Object.assign({}, ...given);',
  hangs: 'return new Promise(() => {});',
};

function moduleSource(id: string, { input_schema, output_schema, annotations, timeout, does }: FixtureModule): string {
  const [[kind, given]] = Object.entries(does) as [[keyof Behaviour, unknown]];
  const info = {
    description: `The fixture module ${id}`,
    inputSchema: input_schema ?? { type: 'object' },
    outputSchema: output_schema ?? { type: 'object' },
    annotations,
    resources: { timeout },
  };
  return `import { ModuleError } from '@apcore/core';
const given = ${JSON.stringify(given)};
export default {
  ...JSON.parse(${JSON.stringify(JSON.stringify(info))}),
  execute(inputs, context) { ${BODIES[kind]} },
  ${kind === 'streams' ? 'async *stream() { yield* given; },' : ''}
};
`;
}

/** The files of an ordinary project that holds the fixture's modules, ACL, policy and configuration. JSON is YAML too. */
export function projectFiles({ config, acl, policy, modules }: Fixture): Record<string, string> {
  const sources = Object.entries(modules).map(([id, module]) => [
    `extensions/${id.replaceAll('.', '/')}.mjs`,
    moduleSource(id, module),
  ]);
  return {
    'apcore.yaml': JSON.stringify({ logging: { level: 'fatal' }, ...config }),
    ...(acl && { 'acl/global_acl.yaml': JSON.stringify(acl) }),
    ...(policy && { 'policy.yaml': JSON.stringify(policy) }),
    ...Object.fromEntries(sources),
  };
}
