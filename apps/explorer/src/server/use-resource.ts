import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../wire.js';
import { problemOf, request } from './client.js';

export interface Resource<T> {
  /** The last answer, which stays while the next one loads. */
  data?: T;
  problem?: Problem;
  /** False while `data` still belongs to an earlier path. */
  current: boolean;
  reload(): void;
}

/** Loads `path`, and again every `refreshMs` while the tab is visible. */
export function useResource<T>(path: string | null, refreshMs?: number): Resource<T> {
  const [state, setState] = useState<{ path?: string; data?: T; problem?: Problem }>({});
  const [round, setRound] = useState(0);

  useEffect(() => {
    if (path === null) return;
    const controller = new AbortController();
    const { signal } = controller;
    let timer: number | undefined;
    const load = async (first: boolean): Promise<void> => {
      if (first || !document.hidden) {
        try {
          setState({ path, data: await request<T>(path, { signal }) });
        } catch (error) {
          if (signal.aborted) return;
          setState((last) => ({ path, data: last.path === path ? last.data : undefined, problem: problemOf(error) }));
        }
      }
      if (refreshMs && !signal.aborted) timer = setTimeout(() => load(false), refreshMs);
    };
    void load(true);
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [path, refreshMs, round]);

  return { ...state, current: state.path === path, reload: () => setRound((count) => count + 1) };
}
