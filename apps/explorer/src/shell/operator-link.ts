import { useEffect, useState } from 'preact/hooks';
import { OPERATOR_KEY, operatorToken, problemOf, request } from '../server/client.js';

const codeInAddress = (): string | undefined => /^#\/sign-in\/(.+)/.exec(location.hash)?.[1];

/** Follows the server's one-time link, in this tab or another. `busy` holds the page back until that is done. */
export function useOperatorLink(): { busy: boolean; refusal?: string } {
  const [state, setState] = useState<{ busy: boolean; refusal?: string }>({ busy: codeInAddress() !== undefined });

  useEffect(() => {
    async function follow(event?: HashChangeEvent): Promise<void> {
      const code = codeInAddress();
      if (code === undefined) return;
      setState({ busy: true });
      const before = event && new URL(event.oldURL).hash;
      history.replaceState(null, '', before || '#/modules');
      try {
        operatorToken.set((await request<{ token: string }>('sign-in', { body: JSON.stringify({ code }) })).token);
        setState({ busy: false });
      } catch (error) {
        setState({ busy: false, refusal: problemOf(error).message });
      }
    }
    const signedInElsewhere = ({ key, newValue }: StorageEvent): void => {
      if (key === OPERATOR_KEY && newValue !== null) location.reload();
    };
    void follow();
    addEventListener('hashchange', follow);
    addEventListener('storage', signedInElsewhere);
    return () => {
      removeEventListener('hashchange', follow);
      removeEventListener('storage', signedInElsewhere);
    };
  }, []);

  return state;
}
