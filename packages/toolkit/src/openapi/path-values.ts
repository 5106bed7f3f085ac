import { asRecord, type JsonRecord } from '../json/records.js';
import type { Lookup } from './references.js';
import { isTrue } from './schema-mends.js';
import { formsOf } from './schema-parts.js';

/** `{+name}`, `{name+}`, `{*name}`, `{name=projects/*}` and `{name:path}`, in the ways of various routers. */
const TEMPLATE = /\{(\+|\*{1,2})?([\w.-]+?)([+*]|[=:][^{}]*)?\}/g;

/** A route with plain `{name}` templates, and the names whose template said that the value may have slashes. */
export function plainTemplates(written: string, declared: string[]): { path: string; spanning: string[] } {
  const spanning: string[] = [];
  const path = written.replace(TEMPLATE, (template, before: string | undefined, bare: string, after = '') => {
    const name = declared.includes(template.slice(1, -1)) ? template.slice(1, -1) : bare;
    if (before || /^([+*]|:path|:\.[*+]|=.*(\/|\*\*).*)$/.test(after)) spanning.push(name);
    return `{${name}}`;
  });
  return { path, spanning };
}

/** Whether a pattern has a slash that it does not just rule out, or takes any text at all. */
const allowsSlash = (pattern: unknown) =>
  typeof pattern === 'string' &&
  (/^\^?\(?\.[*+]\)?\$?$/.test(pattern) || pattern.replace(/\[\^(\\.|[^\]])*\]|\(\?<?![^)]*\)/g, '').includes('/'));

/** Whether the value of a path parameter may be several segments. */
export function spansSegments(parameter: JsonRecord, lookup: Lookup): boolean {
  const marked = (node: JsonRecord) => isTrue(node['x-multi-segment']) || isTrue(node['x-ms-skip-url-encoding']);
  return (
    marked(parameter) ||
    formsOf(asRecord(parameter.schema), lookup).some((form) => marked(form) || allowsSlash(form.pattern))
  );
}
