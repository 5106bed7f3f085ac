import type { AgentCard, AgentSkill, SecurityScheme } from '@a2a-js/sdk';
import type { Identity, ModuleDescriptor } from '@apcore/core';
import { callerContext, describeTool, displayOf, toolView } from '@apcore/core/kit';
import type { Exchange, SecurityScheme as GatewayScheme } from '@apcore/http';
import type { Agent } from '../agent.js';
import { propertiesOf, textProperty } from '../calls/inputs.js';
import { skillName } from '../calls/skills.js';
import { outputTypesOf } from '../files/outgoing.js';
import { mediaTypesOf } from '../files/slots.js';

const JSON_MODE = 'application/json';
const MODES = [JSON_MODE, 'text/plain'];
const MAX_EXAMPLES = 10;
const FLAGS = {
  readonly: 'readonly',
  destructive: 'destructive',
  idempotent: 'idempotent',
  requiresApproval: 'requires-approval',
} as const;

/** Whether callers can sign in, as far as the gateway can tell. */
export const hasSignIn = ({ security }: Exchange): boolean =>
  security.required || Object.keys(security.schemes).length > 0;

function skillOf(descriptor: ModuleDescriptor): AgentSkill {
  const flags = Object.entries(FLAGS).filter(([flag]) => descriptor.annotations[flag as keyof typeof FLAGS]);
  const takesText = textProperty(descriptor) !== undefined || Object.keys(propertiesOf(descriptor)).length === 0;
  return {
    id: descriptor.moduleId,
    name: skillName(descriptor),
    description: describeTool(descriptor, { surface: 'a2a' }),
    tags: [...displayOf(descriptor, 'a2a').tags, ...flags.map(([, tag]) => `apcore:${tag}`)],
    examples: descriptor.examples.slice(0, MAX_EXAMPLES).map(({ title }) => title),
    inputModes: [...new Set([...(takesText ? MODES : [JSON_MODE]), ...mediaTypesOf(toolView(descriptor).inputSchema)])],
    outputModes: [...new Set([...MODES, ...outputTypesOf(descriptor)])],
    securityRequirements: [],
  };
}

function schemeOf(given: GatewayScheme): SecurityScheme['scheme'] {
  const { description = '' } = given;
  if (given.type === 'apiKey')
    return { $case: 'apiKeySecurityScheme', value: { description, location: given.in, name: given.name } };
  if (given.type === 'openIdConnect')
    return { $case: 'openIdConnectSecurityScheme', value: { description, openIdConnectUrl: given.openIdConnectUrl } };
  return {
    $case: 'httpAuthSecurityScheme',
    value: { description, scheme: given.scheme, bearerFormat: given.bearerFormat ?? '' },
  };
}

/** A skill has no field for a schema, so the schemas travel as an extension that clients are free to ignore. */
function schemasOf(modules: readonly ModuleDescriptor[]) {
  const schemas = modules.map((each) => {
    const { inputSchema, outputSchema } = toolView(each);
    return [each.moduleId, { inputSchema, outputSchema }];
  });
  const description = 'The JSON Schemas of each skill, by its ID. A message names its skill in metadata.skillId.';
  return { uri: 'urn:apcore:a2a:skills:1', description, required: false, params: Object.fromEntries(schemas) };
}

/** The public card, or with an identity the extended card of that caller. */
export function cardOf({ settings, skills, push }: Agent, exchange: Exchange, identity: Identity | null): AgentCard {
  const { schemes, required } = exchange.security;
  const signIn = identity !== null || hasSignIn(exchange);
  const modules = skills
    .shown(callerContext('a2a', { identity }))
    .filter(({ annotations }) => identity !== null || !signIn || !annotations.requiresApproval);
  const url = exchange.baseUrl + settings.path;
  const at = (protocolBinding: string, protocolVersion: string) => ({
    url,
    protocolBinding,
    protocolVersion,
    tenant: '',
  });
  return {
    name: settings.name,
    description:
      settings.description ?? `apcore agent with ${modules.length} ${modules.length === 1 ? 'skill' : 'skills'}`,
    version: settings.version,
    provider: undefined,
    supportedInterfaces: [at('JSONRPC', '1.0'), at('HTTP+JSON', '1.0'), at('JSONRPC', '0.3')],
    capabilities: {
      streaming: true,
      pushNotifications: push !== undefined,
      extendedAgentCard: signIn,
      extensions: required && identity === null ? [] : [schemasOf(modules)],
    },
    securitySchemes: Object.fromEntries(
      Object.entries(schemes).map(([name, given]) => [name, { scheme: schemeOf(given) }]),
    ),
    securityRequirements: required ? Object.keys(schemes).map((name) => ({ schemes: { [name]: { list: [] } } })) : [],
    defaultInputModes: MODES,
    defaultOutputModes: MODES,
    skills: modules.map(skillOf),
    signatures: [],
  };
}
