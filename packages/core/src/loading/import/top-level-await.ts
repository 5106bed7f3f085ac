const LINKING = /^(?:import (?!\()|export \* )/;
const EXPORTED = /^\s*(\S+?)(?: as (.+?))?,?$/;

/**
 * Moves the body of an ES module into an async function, which lets esbuild convert the module to CommonJS.
 * It reads esbuild's own output: statements start in column 0, no literal spans lines, and one list holds all
 * exports. Every line keeps its number, so the source map stays true.
 */
export function deferBody(code: string): string {
  const lines = code.trimEnd().split('\n');
  const mapComment = lines.pop();
  const linking: string[] = [];
  const getters: string[] = [];
  let inside: 'import' | 'export' | undefined;
  const body = lines.map((line) => {
    if (!inside && LINKING.test(line)) inside = 'import';
    if (!inside && line.startsWith('export {')) inside = 'export';
    if (!inside) return line;
    const [, local, name] = EXPORTED.exec(line) ?? [];
    if (inside === 'import') linking.push(line);
    else if (line.startsWith(' ') && local) getters.push(`${name ?? local}: () => ${local}`);
    if (line.endsWith(';')) inside = undefined;
    return '';
  });
  return [
    `async function __apcoreBody() { __apcore.expose({ ${getters.join(', ')} }); ${body.join('\n')}`,
    '}',
    ...linking,
    'export {};',
    '__apcore.defer(__apcoreBody);',
    mapComment,
  ].join('\n');
}
