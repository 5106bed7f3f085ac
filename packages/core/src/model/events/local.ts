import { dirname } from 'node:path';
import { fs } from '../../base/files/fs.js';
import { matchesGlob } from '../../base/text/pattern.js';
import { stringifyJson } from '../../base/values/json.js';
import { type ApCoreEvent, type EventSeverity, type EventSubscriber, eventToWire } from './types.js';

export const SEVERITIES: EventSeverity[] = ['info', 'warn', 'error', 'fatal'];

export type LineFormat = 'json' | 'text';

function lineOf(event: ApCoreEvent, format: LineFormat): string {
  if (format === 'json') return `${stringifyJson(eventToWire(event))}\n`;
  const { timestamp, severity, eventType, moduleId, data } = event;
  const line = `${timestamp} ${severity.toUpperCase()} ${eventType} ${moduleId ?? '-'} ${stringifyJson(data)}`;
  return `${line.replace(/\p{Cc}/gu, ' ')}\n`;
}

export function stdoutSubscriber(format: LineFormat, lowest: EventSeverity): EventSubscriber {
  return {
    accepts: (event) => SEVERITIES.indexOf(event.severity) >= SEVERITIES.indexOf(lowest),
    onEvent(event) {
      process.stdout.write(lineOf(event, format));
    },
  };
}

/** Without `append`, the first event empties the file. A file that would outgrow `rotateBytes` moves to `<path>.1`. */
export function fileSubscriber(
  path: string,
  format: LineFormat,
  append: boolean,
  rotateBytes?: number,
): EventSubscriber {
  let flag = append ? 'a' : 'w';
  return {
    async onEvent(event) {
      const line = lineOf(event, format);
      const size = await fs.promises.stat(path).then(
        (stats) => stats.size,
        () => undefined,
      );
      if (size === undefined) await fs.promises.mkdir(dirname(path), { recursive: true });
      if (flag === 'a' && rotateBytes && size && size + Buffer.byteLength(line) > rotateBytes) {
        await fs.promises.rename(path, `${path}.1`);
      }
      await fs.promises.writeFile(path, line, { flag });
      flag = 'a';
    },
  };
}

/** Another subscriber's behaviour under new settings, whether it is a plain object or an instance of a class. */
export function withSettings(
  inner: EventSubscriber,
  settings: Partial<Omit<EventSubscriber, 'onEvent'>>,
): EventSubscriber {
  return {
    subscriberId: settings.subscriberId ?? inner.subscriberId,
    subscriberType: inner.subscriberType ?? settings.subscriberType,
    eventPattern: settings.eventPattern ?? inner.eventPattern,
    retry: { ...inner.retry, ...settings.retry },
    accepts: (event) => (settings.accepts?.(event) ?? true) && (inner.accepts?.(event) ?? true),
    onEvent: (event) => inner.onEvent(event),
    onFailure: (event, error, attempts) => inner.onFailure?.(event, error, attempts),
    close: () => inner.close?.(),
  };
}

/** An include list decides alone; only without one does the exclude list count. */
export function filterSubscriber(
  delegate: EventSubscriber,
  include?: readonly string[],
  exclude: readonly string[] = [],
): EventSubscriber {
  const listed = (globs: readonly string[], { eventType }: ApCoreEvent) =>
    globs.some((glob) => matchesGlob(glob, eventType));
  return withSettings(delegate, { accepts: (event) => (include ? listed(include, event) : !listed(exclude, event)) });
}
