import type { ComponentChildren } from 'preact';
import type { Activity } from '../../wire.js';
import { duration, plural } from '../display/format.js';
import { axisTop, dotsPath, linePath } from './scale.js';

type Buckets = Activity['buckets'];

interface FrameProps {
  title: string;
  buckets: Buckets;
  legend: readonly (readonly [string, string])[];
  ticks: readonly string[];
  children: ComponentChildren;
}

function Frame({ title, buckets, legend, ticks, children }: FrameProps) {
  const spansDays = Date.now() - Date.parse(buckets[0]?.start ?? '') > 36 * 3_600_000;
  const time = (start = ''): string =>
    new Date(start).toLocaleString([], {
      weekday: spansDays ? 'short' : undefined,
      hour: '2-digit',
      minute: '2-digit',
    });
  return (
    <section class="card">
      <header class="card-head">
        <h2>{title}</h2>
        <div class="legend">
          {legend.map(([tone, label]) => (
            <span key={label} class={tone}>
              {label}
            </span>
          ))}
        </div>
      </header>
      <div class="chart">
        <div class="y-axis">
          {ticks.map((tick) => (
            <span key={tick}>{tick}</span>
          ))}
        </div>
        <svg
          viewBox={`0 0 ${buckets.length} 100`}
          preserveAspectRatio="none"
          role="img"
          aria-label={`${title} over time`}
        >
          <path class="grid" d={[0, 50, 100].map((y) => `M0 ${y}h${buckets.length}`).join('')} />
          {children}
          {buckets.map(({ start, calls, errors, mean_ms, max_ms }, index) => (
            <rect key={start} class="hover" x={index} width="1" height="100">
              <title>
                {`${time(start)}: ${plural(calls, 'call')}, ${plural(errors, 'error')}, mean ${duration(mean_ms)}, slowest ${duration(max_ms)}`}
              </title>
            </rect>
          ))}
        </svg>
        <div class="x-axis">
          <span>{time(buckets[0]?.start)}</span>
          <span>{time(buckets[buckets.length >> 1]?.start)}</span>
          <span>now</span>
        </div>
      </div>
    </section>
  );
}

function bars(values: readonly number[], top: number): string {
  return values.map((value, index) => (value ? `M${index + 0.14} 100v${(-value / top) * 100}h.72V100z` : '')).join('');
}

export function VolumeChart({ buckets }: { buckets: Buckets }) {
  const calls = buckets.map((bucket) => bucket.calls);
  const errors = buckets.map((bucket) => bucket.errors);
  const top = axisTop(Math.max(...calls));
  const legend = [
    ['good', 'Calls'],
    ['bad', 'Errors'],
  ] as const;
  return (
    <Frame
      title="Volume"
      buckets={buckets}
      legend={legend}
      ticks={[top, top / 2, 0].map((tick) => tick.toLocaleString())}
    >
      <path class="bars good" d={bars(calls, top)} />
      <path class="bars bad" d={bars(errors, top)} />
    </Frame>
  );
}

export function LatencyChart({ buckets }: { buckets: Buckets }) {
  const means = buckets.map((bucket) => bucket.mean_ms);
  const peaks = buckets.map((bucket) => bucket.max_ms);
  const top = axisTop(Math.max(...peaks.map((peak) => peak ?? 0)));
  const legend = [
    ['info', 'Mean'],
    ['warn', 'Slowest'],
  ] as const;
  return (
    <Frame title="Latency" buckets={buckets} legend={legend} ticks={[duration(top), duration(top / 2), '0']}>
      <path class="line warn" d={linePath(peaks, top)} />
      <path class="line info" d={linePath(means, top)} />
      <path class="line dots warn" d={dotsPath(peaks, top)} />
      <path class="line dots info" d={dotsPath(means, top)} />
    </Frame>
  );
}

export function Sparkline({ volume }: { volume: readonly number[] }) {
  return (
    <svg class="sparkline" viewBox={`0 0 ${volume.length} 100`} preserveAspectRatio="none" aria-hidden="true">
      <path class="bars good" d={bars(volume, Math.max(...volume))} />
    </svg>
  );
}
