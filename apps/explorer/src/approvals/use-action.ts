import { useState } from 'preact/hooks';
import { problemOf, request } from '../server/client.js';

/** Posts what a button asks for, and keeps the server's refusal. */
export function useAction<Answer>(onDone: (answer: Answer) => void) {
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<string>();

  async function post(click: MouseEvent, path: string, body: object): Promise<void> {
    // By the second half of a double click, the next item may have moved into this place.
    if (click.detail > 1) return;
    setBusy(true);
    setRefusal(undefined);
    try {
      onDone(await request<Answer>(path, { body: JSON.stringify(body) }));
    } catch (error) {
      setRefusal(problemOf(error).message);
    }
    setBusy(false);
  }

  return { busy, refusal, post };
}
