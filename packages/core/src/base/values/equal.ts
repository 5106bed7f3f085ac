/** Taken directly: importing `node:util` as an ES module also loads its argument and MIME parsers. */
export const { isDeepStrictEqual } = process.getBuiltinModule('node:util');
