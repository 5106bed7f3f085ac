import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Json, Preview, Problem, Session } from '../../wire.js';
import { Changes } from '../display/changes.js';
import { duration, fromNow, plural } from '../display/format.js';
import { JsonView, jsonText } from '../display/json-view.js';
import { inline } from '../display/prose.js';
import { Empty, Notice, type Tone } from '../display/states.js';
import { fieldId } from '../form/fields.js';
import { isBusy, type Outcome } from './outcome.js';

interface Props {
  outcome?: Outcome;
  session: Session;
  onResume(inputs: Json, approvalToken: string): void;
}

const heldAs = (problem?: Problem): string | undefined =>
  problem?.code === 'APPROVAL_PENDING' ? problem.details?.approval_id : undefined;

function statusOf({ state, result, preview, problem }: Outcome): [Tone, string] {
  if (state === 'running') return ['info', 'Running'];
  if (state === 'previewing') return ['info', 'Checking'];
  if (state === 'stopped') return ['plain', 'Stopped'];
  if (result) return ['good', `Done in ${duration(result.duration_ms)}`];
  if (preview) return ['info', 'Preview: nothing ran'];
  return heldAs(problem) ? ['warn', 'Held'] : ['bad', 'Failed'];
}

export function OutcomeView({ outcome, session, onResume }: Props) {
  const [tone, status] = outcome ? statusOf(outcome) : [];
  return (
    <>
      <header class="card-head">
        <h2>Result</h2>
        <output class={status && `badge ${tone} ${isBusy(outcome) ? 'busy' : ''}`}>{status}</output>
      </header>
      <div class="card-body">
        {outcome ? (
          <Details outcome={outcome} session={session} onResume={onResume} />
        ) : (
          <Empty icon="play" title="Nothing yet">
            <p>Preview checks the inputs and your access, and shows what would change, without running the module.</p>
          </Empty>
        )}
      </div>
    </>
  );
}

function Details({ outcome, session, onResume }: Props & { outcome: Outcome }) {
  const { progress, preview, result, problem } = outcome;
  const approvalId = heldAs(problem);
  const trace = result?.trace_id ?? problem?.trace_id;
  return (
    <>
      {outcome.state === 'running' && (
        <div class="progress">
          {progress?.total ? <progress value={progress.progress} max={progress.total} /> : <progress />}
          <span class="muted">{progress?.message}</span>
        </div>
      )}
      {outcome.state === 'stopped' && (
        <Notice tone="plain" icon="stop" title="The module was told to stop">
          <p>What it had already done is not undone.</p>
        </Notice>
      )}
      {preview && <PreviewView preview={preview} />}
      {approvalId && (
        <Notice
          tone="warn"
          icon="clock"
          title={outcome.resumed ? 'Nobody has decided yet' : 'This call is waiting for approval'}
        >
          <p>
            {problem?.details?.expires_at && `It expires ${fromNow(problem.details.expires_at)}. `}
            Someone decides it in {session.approvals === 'granted' ? <a href="#/approvals">Approvals</a> : 'Approvals'},
            or from a terminal:
          </p>
          <pre class="code command">apcore approvals approve {approvalId}</pre>
          <button type="button" class="button" onClick={() => onResume(outcome.inputs, approvalId)}>
            Resume
          </button>
        </Notice>
      )}
      {problem && !approvalId && <ProblemView problem={problem} />}
      {result && <JsonView value={result.output} label="Output" />}
      {outcome.chunkCount > 0 && <Chunks outcome={outcome} />}
      {trace && (
        <p class="hint">
          Trace <code>{trace}</code>
        </p>
      )}
    </>
  );
}

function Chunks({ outcome: { chunks, chunkCount } }: { outcome: Outcome }) {
  const list = useRef<HTMLOListElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) list.current?.scrollTo(0, list.current.scrollHeight);
  }, [chunkCount]);
  const first = chunkCount - chunks.length + 1;
  return (
    <div>
      <h3 class="caption">
        {plural(chunkCount, 'chunk')}
        {first > 1 && `, the last ${chunks.length} shown`}
      </h3>
      <ol
        ref={list}
        class="chunks code"
        start={first}
        aria-label="Chunks"
        onScroll={({ currentTarget: box }) => {
          following.current = box.scrollHeight - box.scrollTop - box.clientHeight < 40;
        }}
      >
        {chunks.map((chunk, index) => (
          <li key={first + index}>{jsonText(chunk).slice(0, 2_000)}</li>
        ))}
      </ol>
    </div>
  );
}

function ProblemView({ problem }: { problem: Problem }) {
  const issues = problem.details?.errors ?? [];
  const advice = problem.suggestion ?? problem.ai_guidance;
  const title = issues.length > 0 ? `${plural(issues.length, 'problem')} with the inputs` : problem.message;
  return (
    <Notice tone="bad" icon="alert" title={title}>
      {issues.length > 0 && (
        <ul class="issues">
          {issues.map(({ path, message }) => (
            <li key={path + message}>
              {path && (
                <button type="button" class="link" onClick={() => document.getElementById(fieldId(path))?.focus()}>
                  {path.slice(1)}
                </button>
              )}{' '}
              {message}
            </li>
          ))}
        </ul>
      )}
      {issues.length === 0 && advice && <p>{inline(advice)}</p>}
      <code class="hint">{problem.code}</code>
    </Notice>
  );
}

function PreviewView({ preview }: { preview: Preview }) {
  const changes = preview.predicted_changes;
  const warnings = preview.checks.flatMap(({ check, warnings }) => (check === 'approval' ? [] : warnings));
  return (
    <>
      {preview.checks.map(({ check, error }) => error && <ProblemView key={check} problem={error} />)}
      {preview.valid && <Notice tone="good" icon="check" title="The inputs are valid and you may call this module" />}
      {preview.requires_approval && <Notice tone="warn" icon="shield" title="A person must approve before it runs" />}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warn" icon="alert" title={warning} />
      ))}
      {changes.length > 0 && (
        <div>
          <h3 class="caption">{plural(changes.length, 'predicted change')}</h3>
          <Changes changes={changes} />
        </div>
      )}
      {preview.valid && changes.length === 0 && <p class="muted">The module reported no predicted changes.</p>}
    </>
  );
}
