import { isRecord } from '../../base/values/record.js';
import { asNode, type SchemaNode } from './node.js';

const KEY_RULES = ['additionalProperties', 'unevaluatedProperties', 'propertyNames', 'maxProperties'];

/** Whether an object schema could refuse a key that it does not name. */
export function isClosed(node: SchemaNode): boolean {
  return KEY_RULES.some((keyword) => {
    const rule = node[keyword];
    return rule !== undefined && rule !== true && !(isRecord(rule) && Object.keys(rule).length === 0);
  });
}

/** An object schema that also takes these optional properties, whatever it says of its keys. */
export function withProperties(node: SchemaNode, added: Record<string, SchemaNode>): SchemaNode {
  const { properties, propertyNames, maxProperties } = node;
  const names = Object.keys(added);
  return {
    ...node,
    properties: { ...asNode(properties), ...added },
    ...(propertyNames !== undefined && { propertyNames: { anyOf: [propertyNames, { enum: names }] } }),
    ...(typeof maxProperties === 'number' && { maxProperties: maxProperties + names.length }),
  };
}
