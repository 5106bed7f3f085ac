import { CALL_FLAGS, GLOBAL_FLAGS } from '../command/flags.js';
import type { Shape } from './shape.js';

export const OWN_FLAGS = [...CALL_FLAGS, ...GLOBAL_FLAGS];
/** These say which module is meant and where it runs, so they are read before its fields are known. */
export const RESERVED = new Set(['project', 'config-file', 'extensions-dir', 'remote-url', 'sandbox', 'help']);
const MAX_LISTED_DEPTH = 3;
const MAX_LISTED = 500;

/** A place in the inputs that a flag can set. */
export interface Field {
  path: string[];
  shape: Shape;
}

/** A field as help and completion show it. */
export interface ListedField extends Field {
  /** Without dashes. */
  flag: string;
  required: boolean;
}

function kebab(name: string): string {
  if (name.length === 1) return name;
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replace(/(?<=.)[_\s=]/g, '-')
    .toLowerCase();
}

/** The spelling for help: kebab case, unless that would stand for a neighbour too. */
function spelling(name: string, names: readonly string[]): string {
  const plain = kebab(name);
  return names.some((other) => other !== name && kebab(other) === plain) ? name : plain;
}

function walk(shape: Shape, text: string, path: string[]): Field | undefined {
  const { names } = shape;
  const named = (word: string) =>
    names.find((name) => name === word) ?? names.find((name) => kebab(name) === kebab(word));
  const whole = named(text);
  if (whole !== undefined) return { path: [...path, whole], shape: shape.property(whole) };
  for (let dot = text.indexOf('.'); dot > 0 && path.length < 32; dot = text.indexOf('.', dot + 1)) {
    const head = named(text.slice(0, dot));
    const found = head !== undefined && walk(shape.property(head), text.slice(dot + 1), [...path, head]);
    if (found) return found;
  }
  return path.length > 0 && shape.takesAnyKey ? { path: [...path, text], shape: shape.property(text) } : undefined;
}

/** The declared field that a flag's name stands for, in any spelling; `a.b` reaches into an object. */
export function findField(root: Shape, name: string): Field | undefined {
  return walk(root, name, []) ?? (name.startsWith('arg-') ? walk(root, name.slice(4), []) : undefined);
}

/** A module's fields, each followed by those inside it. */
export function listFields(root: Shape): ListedField[] {
  const fields: ListedField[] = [];
  const visit = (parent: Shape, above: ListedField | undefined) => {
    const { names } = parent;
    for (const name of names) {
      const word = spelling(name, names);
      const field = {
        path: [...(above?.path ?? []), name],
        shape: parent.property(name),
        flag: above ? `${above.flag}.${word}` : RESERVED.has(kebab(name)) ? `arg-${word}` : word,
        required: parent.required.has(name) && above?.required !== false,
      };
      fields.push(field);
      if (field.path.length < MAX_LISTED_DEPTH && fields.length < MAX_LISTED) visit(field.shape, field);
    }
  };
  visit(root, undefined);
  return fields;
}

export const isSwitch = ({ types, choices, isOpen }: Shape): boolean =>
  types.has('boolean') || (!isOpen && choices.includes(true));

export const choiceText = (choice: unknown): string => (typeof choice === 'string' ? choice : JSON.stringify(choice));
