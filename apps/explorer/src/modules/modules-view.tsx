import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ModuleList as List, ModuleDetail, Session } from '../../wire.js';
import { plural } from '../display/format.js';
import { Icon } from '../display/icon.js';
import { inline, Prose } from '../display/prose.js';
import { Empty, Failure, Notice } from '../display/states.js';
import { MODIFIER, Workbench } from '../run/workbench.js';
import { modulePath } from '../server/client.js';
import { useResource } from '../server/use-resource.js';
import { Badges } from './badges.js';
import { ModuleList } from './module-list.js';
import { SchemaTable } from './schema-table.js';

/** Often enough to follow a server that reloads edited modules. */
const REFRESH_MS = 10_000;

export function ModulesView({ session, moduleId }: { session: Session; moduleId?: string }) {
  const all = useResource<List>('modules', REFRESH_MS);
  return (
    <div class={`modules ${moduleId ? 'opened' : ''}`}>
      <ModuleList all={all} selected={moduleId} />
      <main key={moduleId} class="page">
        {moduleId && <ModulePage id={moduleId} session={session} />}
        {!moduleId && all.data && <Welcome total={all.data.total} session={session} />}
      </main>
    </div>
  );
}

function Welcome({ total, session }: { total: number; session: Session }) {
  if (total === 0) {
    return (
      <Empty icon="box" title="No modules to show">
        <p>
          {session.can_sign_in && !session.identity ? 'Sign in to see more. ' : ''}The server has none, or its access
          rules let you call none of them.
        </p>
      </Empty>
    );
  }
  const shortcuts = [
    [['/'], 'Search'],
    [['↑', '↓'], 'Move through the list'],
    [[MODIFIER, 'Shift', '↵'], 'Preview'],
    ...(session.allow_execute ? ([[[MODIFIER, '↵'], 'Run']] as const) : []),
  ] as const;
  return (
    <Empty icon="box" title={`${plural(total, 'module')} to explore`}>
      <p>Pick one to read its docs and try it. Calls from here pass the same checks as those of any agent.</p>
      <dl class="shortcuts">
        {shortcuts.map(([keys, action]) => (
          <div key={action}>
            <dt>{action}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Empty>
  );
}

function ModulePage({ id, session }: { id: string; session: Session }) {
  const { data: module, problem, reload } = useResource<ModuleDetail>(modulePath(id), REFRESH_MS);
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), [module?.id]);
  const name = id.slice(id.lastIndexOf('.') + 1);
  return (
    <article class="stack">
      <a class="back" href="#/modules">
        <Icon name="back" />
        All modules
      </a>
      {problem?.code === 'MODULE_NOT_FOUND' ? (
        <Empty icon="search" title="No such module">
          <p>
            <code>{id}</code> does not exist here, or you may not call it.
          </p>
        </Empty>
      ) : (
        problem && <Failure problem={problem} retry={reload} />
      )}
      {module && problem?.code !== 'MODULE_NOT_FOUND' && (
        <>
          <header class="module-head">
            <h1 ref={heading} tabIndex={-1}>
              <span class="muted">{id.slice(0, -name.length)}</span>
              {name}
            </h1>
            <p class="lead">{inline(module.description)}</p>
            <div class="badges">
              <Badges badges={module.badges} />
              <span class="hint">{[`v${module.version}`, ...module.tags.map((tag) => `#${tag}`)].join('  ')}</span>
            </div>
          </header>
          {module.deprecation && <Notice tone="warn" icon="alert" title={module.deprecation} />}
          <Workbench module={module} session={session} />
          {(module.documentation || module.guidance) && (
            <section class="card" aria-label="Documentation">
              <header class="card-head">
                <h2>Documentation</h2>
              </header>
              <div class="card-body">
                <Prose text={[module.documentation, module.guidance].filter(Boolean).join('\n\n')} />
              </div>
            </section>
          )}
          <div class="pair">
            <SchemaTable title="Input schema" schema={module.input_schema} />
            <SchemaTable title="Output schema" schema={module.output_schema} />
          </div>
        </>
      )}
    </article>
  );
}
