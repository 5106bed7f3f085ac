export const PRIORITIES = ['low', 'normal', 'high'];

/** An object that requires all of its properties. */
export function record(properties: Record<string, unknown>) {
  return { type: 'object', properties, required: Object.keys(properties) };
}
