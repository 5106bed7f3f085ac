import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ModuleList as List, ModuleSummary } from '../../wire.js';
import { plural } from '../display/format.js';
import { Icon } from '../display/icon.js';
import { Failure } from '../display/states.js';
import { type Resource, useResource } from '../server/use-resource.js';
import { moduleHref } from '../shell/route.js';
import { Marks } from './badges.js';

const groupOf = (id: string): string => id.slice(0, Math.max(id.lastIndexOf('.'), 0));

function grouped(modules: readonly ModuleSummary[]): [string, ModuleSummary[]][] {
  const groups = new Map<string, ModuleSummary[]>();
  for (const module of modules) groups.set(groupOf(module.id), [...(groups.get(groupOf(module.id)) ?? []), module]);
  return [...groups].sort(([a], [b]) => a.localeCompare(b));
}

export function ModuleList({ all, selected }: { all: Resource<List>; selected?: string }) {
  const [text, setText] = useState('');
  /** Enter was pressed in the search box; the best match opens once the answer for this text is in. */
  const [opening, setOpening] = useState(false);
  const query = text.trim();
  const found = useResource<List>(query ? `modules?q=${encodeURIComponent(query)}` : null);
  const list = query ? found : all;
  const searching = query !== '' && found.data !== undefined;
  const { modules = [], total = 0 } = (searching ? found.data : all.data) ?? {};
  const panel = useRef<HTMLElement>(null);
  const input = useRef<HTMLInputElement>(null);

  useLayoutEffect(() => {
    if (!opening || !list.current) return;
    setOpening(false);
    panel.current?.querySelector('a')?.click();
  }, [opening, list.current]);

  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const typing = event.target instanceof Element && event.target.matches('input, textarea, select');
      if (!(event.key === '/' && !typing) && !(event.key === 'k' && (event.ctrlKey || event.metaKey))) return;
      event.preventDefault();
      input.current?.focus();
      input.current?.select();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  function move(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [...(panel.current?.querySelectorAll<HTMLElement>('input, a') ?? [])];
    stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
  }

  const groups: [string, ModuleSummary[]][] = searching ? [['', modules]] : grouped(modules);
  // One tab stop for the whole list; the arrow keys move within it.
  const stop = modules.some(({ id }) => id === selected) ? selected : groups[0]?.[1][0]?.id;
  return (
    <nav ref={panel} class="sidebar" aria-label="Modules" onKeyDown={move}>
      <div class="search">
        <Icon name="search" />
        <input
          ref={input}
          type="search"
          aria-label="Search modules"
          placeholder="Search modules"
          autocomplete="off"
          spellcheck={false}
          maxLength={200}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
          onKeyDown={(event) => event.key === 'Enter' && setOpening(true)}
        />
        {text === '' && <kbd>/</kbd>}
      </div>
      <div class="module-list">
        {list.problem && <Failure problem={list.problem} retry={list.reload} />}
        {searching && modules.length === 0 && <p class="muted no-match">No module matches “{query}”.</p>}
        {groups.map(([group, members]) => (
          <section key={group}>
            {group && <h2 class="caption">{group}</h2>}
            {members.map(({ id, description, badges }) => (
              <a
                key={id}
                href={moduleHref(id)}
                aria-current={id === selected ? 'page' : undefined}
                tabIndex={id === stop ? 0 : -1}
              >
                <span class="module-name">
                  <span>
                    {group && <span class="unseen">{group}.</span>}
                    {group ? id.slice(group.length + 1) : id}
                  </span>
                  <Marks badges={badges} />
                </span>
                <span class="module-summary">{description}</span>
              </a>
            ))}
          </section>
        ))}
      </div>
      <output class="sidebar-foot">
        {total > modules.length ? `${modules.length} of ${total}; search to find the rest` : plural(total, 'module')}
      </output>
    </nav>
  );
}
