import { useEffect, useRef, useState } from 'preact/hooks';
import type { Json, Preview } from '../../wire.js';
import { events, modulePath, problemOf, request } from '../server/client.js';
import { advance, isBusy, type Outcome } from './outcome.js';

const CUT_SHORT = {
  code: 'connection_lost',
  message: 'The connection ended before the result came. The module may have run.',
};

/** Previews and runs one module. Leaving the page stops a call under way. */
export function useCall(moduleId: string, last?: Outcome) {
  const [outcome, setOutcome] = useState<Outcome | undefined>(
    last && isBusy(last) ? { ...last, state: 'stopped' } : last,
  );
  const controller = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => controller.current?.abort(), []);

  async function start(state: 'previewing' | 'running', inputs: Json, approvalToken?: string): Promise<void> {
    if (controller.current) return;
    controller.current = new AbortController();
    const { signal } = controller.current;
    const body = JSON.stringify({ inputs: approvalToken ? { ...inputs, _approval_token: approvalToken } : inputs });
    let now: Outcome = { state, inputs, resumed: approvalToken !== undefined, chunks: [], chunkCount: 0 };
    setOutcome(now);
    try {
      if (state === 'previewing') {
        const preview = await request<Preview>(`${modulePath(moduleId)}/preview`, { body, signal });
        now = { ...now, state: 'done', preview };
      } else {
        for await (const batch of events(`${modulePath(moduleId)}/stream`, { body, signal })) {
          now = batch.reduce(advance, now);
          if (isBusy(now)) setOutcome(now);
        }
        if (isBusy(now)) now = { ...now, state: 'done', problem: CUT_SHORT };
      }
    } catch (error) {
      if (isBusy(now))
        now = signal.aborted ? { ...now, state: 'stopped' } : { ...now, state: 'done', problem: problemOf(error) };
    }
    controller.current = undefined;
    setOutcome(now);
  }

  return {
    outcome,
    preview: (inputs: Json) => void start('previewing', inputs),
    run: (inputs: Json, approvalToken?: string) => void start('running', inputs, approvalToken),
    stop: () => controller.current?.abort(),
  };
}
