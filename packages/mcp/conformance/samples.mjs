/** One red pixel. */
export const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==';
/** A WAV header with no samples. */
export const WAV = 'UklGRiQAAABXQVZFZm10IBAAAAABAAEAQB8AAIA+AAACABAAZGF0YQAAAAA=';

export const text = (value) => ({ type: 'text', text: value });
export const image = { type: 'image', data: PNG, mimeType: 'image/png' };
export const embedded = (uri, mimeType, value) => ({ type: 'resource', resource: { uri, mimeType, text: value } });

/** An object schema whose properties are all required. */
export const fields = (properties = {}) => ({ type: 'object', properties, required: Object.keys(properties) });
export const STRING = { type: 'string' };

/** A module as a user writes it, with `mcp` for its `metadata.mcp`. */
export const moduleOf = (description, mcp, execute, inputs = {}) => ({
  description,
  inputSchema: fields(inputs),
  outputSchema: { type: 'object' },
  metadata: { mcp },
  execute,
});

/** A module that answers with one block of text. */
export const saying = (description, say, inputs, requires) =>
  moduleOf(
    description,
    { content: true, requires },
    async (...call) => ({ content: [text(await say(...call))] }),
    inputs,
  );
