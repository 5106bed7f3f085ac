import { useState } from 'preact/hooks';
import type { Activity, Range, RecentCall, Tally } from '../../wire.js';
import { duration, fromNow } from '../display/format.js';
import { Icon } from '../display/icon.js';
import { Table } from '../display/scrolling.js';
import { Choice, Empty, Failure, type Tone } from '../display/states.js';
import { useResource } from '../server/use-resource.js';
import { LatencyChart, Sparkline, VolumeChart } from './charts.js';

const RANGES = [
  ['1h', 'Hour'],
  ['24h', 'Day'],
  ['7d', 'Week'],
] as const;
const TONES: Record<string, Tone> = { success: 'good', held: 'warn', denied: 'bad', invalid: 'bad', error: 'bad' };
const REFRESH_MS = 15_000;

const errorRate = ({ calls, errors }: Tally): string => `${calls ? ((errors / calls) * 100).toFixed(1) : 0}%`;
const activityHref = (id: string): string => `#/activity/${id}`;

export function ActivityView({ moduleId }: { moduleId?: string }) {
  const [range, setRange] = useState<Range>('1h');
  const query = new URLSearchParams({ range, ...(moduleId ? { module: moduleId } : {}) });
  const { data, problem, reload } = useResource<Activity>(`activity?${query}`, REFRESH_MS);
  return (
    <main class="page">
      <div class="stack">
        <header class="page-head">
          <h1>Activity</h1>
          {moduleId && (
            <a class="chip mono" href="#/activity" title="Show all modules">
              {moduleId}
              <Icon name="cross" />
            </a>
          )}
          <Choice label="Period" options={RANGES} value={range} onChange={setRange} />
        </header>
        {problem && <Failure problem={problem} retry={reload} />}
        {data?.total.calls === 0 && (
          <div class="card">
            <Empty icon="pulse" title="No calls in this period">
              <p>Every call is recorded, from any surface, refused ones too.</p>
            </Empty>
          </div>
        )}
        {data && data.total.calls > 0 && <Report activity={data} />}
      </div>
    </main>
  );
}

function Report({ activity: { total, buckets, modules, recent } }: { activity: Activity }) {
  const figures = [
    ['Calls', total.calls.toLocaleString()],
    ['Errors', errorRate(total)],
    ['Mean latency', duration(total.mean_ms)],
    ['Slowest call', duration(total.max_ms)],
  ];
  return (
    <>
      <dl class="figures">
        {figures.map(([label, value]) => (
          <div key={label} class="card">
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <div class="pair">
        <VolumeChart buckets={buckets} />
        <LatencyChart buckets={buckets} />
      </div>
      <PerModule modules={modules} />
      <Recent calls={recent} />
    </>
  );
}

function PerModule({ modules }: { modules: Activity['modules'] }) {
  return (
    <section class="card" aria-label="By module">
      <Table>
        <thead>
          <tr>
            <th>Module</th>
            <th>Volume</th>
            <th class="number">Calls</th>
            <th class="number">Errors</th>
            <th class="number">Mean</th>
            <th class="number">Slowest</th>
          </tr>
        </thead>
        <tbody>
          {modules.map((module) => (
            <tr key={module.id}>
              <td class="mono">
                <a href={activityHref(module.id)}>{module.id}</a>
              </td>
              <td>
                <Sparkline volume={module.volume} />
              </td>
              <td class="number">{module.calls.toLocaleString()}</td>
              <td class={`number ${module.errors ? 'toned bad' : 'muted'}`} title={errorRate(module)}>
                {module.errors.toLocaleString()}
              </td>
              <td class="number">{duration(module.mean_ms)}</td>
              <td class="number">{duration(module.max_ms)}</td>
            </tr>
          ))}
        </tbody>
      </Table>
    </section>
  );
}

function Recent({ calls }: { calls: readonly RecentCall[] }) {
  return (
    <section class="card" aria-label="Recent calls">
      <header class="card-head">
        <h2>Recent calls</h2>
      </header>
      <Table>
        <thead>
          <tr>
            <th>When</th>
            <th>Module</th>
            <th>Caller</th>
            <th>Surface</th>
            <th>Outcome</th>
            <th class="number">Took</th>
            <th>Trace</th>
          </tr>
        </thead>
        <tbody>
          {calls.map((call) => (
            <tr key={call.call_id}>
              <td title={call.timestamp}>{fromNow(call.timestamp)}</td>
              <td class="mono">{call.module_id}</td>
              <td>{call.identity ?? <span class="muted">anonymous</span>}</td>
              <td>{call.surface}</td>
              <td>
                <span class={`badge ${TONES[call.outcome] ?? 'plain'}`}>{call.outcome}</span>{' '}
                <span class="hint">{call.error_code ?? approvalOf(call)}</span>
              </td>
              <td class="number">{duration(call.duration_ms)}</td>
              <td class="mono muted">
                <span class="trace">{call.trace_id}</span>
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
    </section>
  );
}

function approvalOf({ approved_by, grant_id, inputs_changed }: RecentCall): string {
  const who = approved_by && `${grant_id ? 'under a grant from' : 'approved by'} ${approved_by}`;
  return [who, inputs_changed && 'inputs changed after approval'].filter(Boolean).join(', ');
}
