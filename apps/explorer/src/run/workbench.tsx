import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Issue, Json, ModuleDetail, Session } from '../../wire.js';
import { Icon } from '../display/icon.js';
import { Choice } from '../display/states.js';
import { ObjectFields } from '../form/fields.js';
import { blankValue, isObject, kindOf, parseExactly, simplify } from '../form/schema.js';
import { keepDraft, readDraft } from './draft.js';
import { isBusy, issuesOf } from './outcome.js';
import { OutcomeView } from './outcome-view.js';
import { useCall } from './use-call.js';

const MODES = [
  ['form', 'Form'],
  ['json', 'JSON'],
] as const;
export const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

/** The input form of a module beside what came of it. */
export function Workbench({ module, session }: { module: ModuleDetail; session: Session }) {
  const root = module.input_schema;
  const schema = simplify(root, root);
  const hasFields = kindOf(schema) === 'object';
  const takesNothing = !hasFields && !schema.anyOf && !schema.oneOf && !isObject(schema.additionalProperties);
  const owner = session.identity?.id;
  const draft = readDraft(owner, module.id);

  const [inputs, setInputs] = useState(() => draft?.inputs ?? (blankValue(schema, root) as Json | undefined) ?? {});
  /** The text of the JSON view; undefined while the form is shown. */
  const [text, setText] = useState(hasFields || takesNothing ? undefined : JSON.stringify(inputs, null, 2));
  const [textProblem, setTextProblem] = useState<string>();
  const [issues, setIssues] = useState<Issue[]>([]);
  const call = useCall(module.id, draft?.outcome);
  const { outcome } = call;
  const form = useRef<HTMLFormElement>(null);
  const result = useRef<HTMLElement>(null);
  const asked = useRef(false);

  useLayoutEffect(() => keepDraft(owner, module.id, { inputs, outcome }), [inputs, outcome]);
  useEffect(() => {
    if (!asked.current || isBusy(outcome)) return;
    const found = issuesOf(outcome);
    setIssues(found);
    if (found.length === 0) reveal(result.current);
    else setTimeout(() => form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus());
  }, [outcome]);

  function edit(next: unknown, path: string): void {
    setInputs(next as Json);
    setIssues((all) => all.filter((issue) => !`${issue.path}/`.startsWith(`${path}/`)));
  }

  function editText(next: string): void {
    setText(next);
    try {
      const value = parseExactly(next.trim() || '{}');
      if (isObject(value)) edit(value, '');
      setTextProblem(isObject(value) ? undefined : 'The inputs must be a JSON object.');
    } catch (error) {
      setTextProblem(error instanceof Error ? error.message : 'This is not valid JSON.');
    }
  }

  function load(example: Json): void {
    if (text === undefined) edit(example, '');
    else editText(JSON.stringify(example, null, 2));
  }

  /** Text that does not parse is neither sent nor thrown away. */
  function unlessBroken(action: () => void): void {
    if (textProblem) form.current?.querySelector('textarea')?.focus();
    else action();
  }

  function submit(action: 'run' | 'preview'): void {
    asked.current = true;
    unlessBroken(() => call[session.allow_execute ? action : 'preview'](inputs));
  }

  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      if (!event.repeat) submit(event.shiftKey ? 'preview' : 'run');
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  // A stray Enter in a field must not change anything.
  const enterRuns = session.allow_execute && module.badges.includes('readonly');
  const running = outcome?.state === 'running';
  return (
    <div class="workbench">
      <form
        ref={form}
        class="card"
        aria-label="Inputs"
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          submit(enterRuns ? 'run' : 'preview');
        }}
      >
        <header class="card-head">
          <h2>Inputs</h2>
          {(hasFields || takesNothing) && (
            <Choice
              label="Edit as"
              options={MODES}
              value={text === undefined ? 'form' : 'json'}
              onChange={(mode) =>
                unlessBroken(() => setText(mode === 'json' ? JSON.stringify(inputs, null, 2) : undefined))
              }
            />
          )}
        </header>
        <div class="card-body">
          {module.examples.length > 0 && (
            <div class="examples">
              <span class="muted">Examples</span>
              {module.examples.map((example) => (
                <button key={example.title} type="button" class="chip" onClick={() => load(example.inputs)}>
                  {example.title}
                </button>
              ))}
            </div>
          )}
          {text !== undefined && <JsonEditor text={text} problem={textProblem} onInput={editText} />}
          {text === undefined && hasFields && (
            <ObjectFields root={root} schema={schema} path="" value={inputs} issues={issues} onChange={edit} />
          )}
          {text === undefined && !hasFields && <p class="muted">This module declares no inputs.</p>}
        </div>
        <footer class="card-foot actions">
          {session.allow_execute && (
            <button
              type={enterRuns ? 'submit' : 'button'}
              class={`button ${module.badges.includes('destructive') ? 'danger' : 'primary'}`}
              aria-disabled={running}
              onClick={enterRuns ? undefined : () => submit('run')}
            >
              <Icon name="play" />
              Run
              <span aria-hidden="true">
                <kbd>{MODIFIER} ↵</kbd>
              </span>
            </button>
          )}
          <button
            type={enterRuns ? 'button' : 'submit'}
            class={session.allow_execute ? 'button' : 'button primary'}
            aria-disabled={running}
            onClick={enterRuns ? () => submit('preview') : undefined}
          >
            <Icon name="eye" />
            Preview
          </button>
          {running && (
            <button type="button" class="button quiet" onClick={call.stop}>
              <Icon name="stop" />
              Stop
            </button>
          )}
          {!session.allow_execute && (
            <span class="hint">
              To run modules, start the server with <code>--allow-execute</code>.
            </span>
          )}
        </footer>
      </form>
      <section ref={result} class="card result" aria-label="Result">
        <OutcomeView outcome={outcome} session={session} onResume={call.run} />
      </section>
    </div>
  );
}

/** On a narrow screen the result is below the form. Beside it, nothing should move. */
function reveal(element: HTMLElement | null): void {
  if (element && element.getBoundingClientRect().top > innerHeight / 2) element.scrollIntoView({ block: 'nearest' });
}

function JsonEditor({ text, problem, onInput }: { text: string; problem?: string; onInput(text: string): void }) {
  return (
    <div class="field">
      <textarea
        class="mono"
        aria-label="Inputs as JSON"
        aria-invalid={problem !== undefined}
        aria-describedby="json-problem"
        spellcheck={false}
        rows={Math.min(Math.max(text.split('\n').length + 1, 8), 24)}
        value={text}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      <p id="json-problem" class="field-error">
        {problem}
      </p>
    </div>
  );
}
