import { ACL, APCore, Context, createIdentity } from '@apcore/core';
import { searchModules, ToolCatalog, ToolSearch } from '@apcore/core/kit';
import { interleave, type Row } from '../measure.js';

const FEW = 199;
const MANY = 10_000;
const VOCABULARY = 20_000;

/** A seeded source of made-up words, of which a few are common and most are rare, as in real text. */
function words(): (count: number) => string[] {
  let seed = 1;
  const random = (): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const letter = (): string => 'etaoinshrdlcumwfgypbvkjxqz'.charAt(random() ** 2 * 26);
  const all = Array.from({ length: VOCABULARY }, () => Array.from({ length: 4 + random() * 7 }, letter).join(''));
  return (count) => Array.from({ length: count }, () => all[Math.floor(VOCABULARY ** random()) - 1] ?? '');
}

/** `search_tools` over 10,000 modules behind an ACL, beside a search of 199 modules that builds its index each time. */
export default async function search(): Promise<Row[]> {
  const take = words();
  const acl = new ACL([{ callers: ['*'], targets: ['area0.*'], effect: 'deny' }], 'allow');
  const app = new APCore({ acl });
  const { executor } = app;
  for (let at = 0; at < MANY; at++) {
    const module = { description: take(20).join(' '), inputSchema: {}, outputSchema: {}, execute: () => ({}) };
    app.register(`area${at % 50}.${take(2).join('_')}${at}`, module);
  }
  // Each query is a sentence of 15 words, two of which no module has.
  const queries = Array.from({ length: 64 }, () => [...take(13), ...take(2).map((word) => `${word}zq`)].join(' '));
  const context = Context.create(createIdentity('agent-1'));
  const few = executor.callable(context).slice(0, FEW);
  const tools = new ToolSearch(executor, new ToolCatalog(executor));

  const { ours, peer } = await interleave({
    async ours(count) {
      for (let at = 0; at < count; at++) await tools.search({ query: queries[at % queries.length] }, context);
    },
    peer(count) {
      // A list that differs from the last one is indexed again.
      for (let at = 0; at < count * 2; at++)
        searchModules(at % 2 ? few : few.slice(0, -1), queries[at % queries.length] ?? '');
    },
  });
  const rebuilt = peer / 2;
  return [
    {
      case: 'search_tools over 10,000 modules, beside 199 with no index kept',
      ours: `${(ours / 1000).toFixed(2)} ms`,
      peer: `${(rebuilt / 1000).toFixed(2)} ms`,
      ratio: `${(rebuilt / ours).toFixed(1)}× faster`,
      target: '1×',
      met: ours <= rebuilt,
    },
  ];
}
