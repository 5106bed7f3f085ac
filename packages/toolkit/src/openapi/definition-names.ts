import { shortHash } from '../scan/module-ids.js';
import { pointerSteps } from './references.js';

const COMPONENT = /^\/(components\/schemas|definitions)\/[A-Za-z0-9][\w.-]*$/;

/**
 * Names the schemas that references lead to. A name depends only on where its schema is, because bindings from
 * several scans of one document refer to one file of definitions.
 */
export class DefinitionNames {
  private readonly root: string;
  private readonly names = new Map<unknown, string>();
  private readonly schemas = new Map<string, unknown>();

  constructor(url: URL | undefined) {
    this.root = url?.href.split('#')[0] ?? '';
  }

  /** A schema of the document's own list keeps its name. Any other gets a digest of its place as well. */
  nameOf(ref: string, schema: unknown): string {
    const known = this.names.get(schema);
    if (known) return known;
    const [file = '', fragment = ''] = ref.split('#');
    const last = pointerSteps(fragment).at(-1) ?? (fragment || file.replace(/^.*\/|\.\w+$/g, ''));
    const base = last.replace(/[^A-Za-z0-9_.-]+/g, '_').replace(/^_+/, '') || 'Schema';
    const isListed = file === this.root && COMPONENT.test(fragment) && !this.schemas.has(base);
    const name = isListed ? base : `${base}_${shortHash(`${this.relative(file)}#${fragment}`, 8)}`;
    this.names.set(schema, name);
    this.schemas.set(name, schema);
    return name;
  }

  schemaOf(name: string): unknown {
    return this.schemas.get(name);
  }

  private relative(file: string): string {
    if (file === this.root) return '';
    const [from, to] = [this.root.split('/'), file.split('/')];
    const shared = to.findIndex((step, index) => step !== from[index]);
    return '../'.repeat(Math.max(from.length - shared - 1, 0)) + to.slice(shared).join('/');
  }
}
