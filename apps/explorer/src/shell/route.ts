import { useEffect, useState } from 'preact/hooks';

export interface Route {
  view: 'modules' | 'approvals' | 'activity' | 'policy';
  moduleId?: string;
  approvalId?: string;
}

export const moduleHref = (id: string): string => `#/modules/${id}`;
export const approvalHref = (id: string): string => `#/approvals/${encodeURIComponent(id)}`;

function readRoute(): Route {
  const [, view, moduleId] = location.hash.split('/');
  // Still encoded, as the route of the server takes it.
  if (view === 'approvals' && moduleId) return { view, approvalId: moduleId };
  return {
    view: view === 'approvals' || view === 'activity' || view === 'policy' ? view : 'modules',
    moduleId: moduleId || undefined,
  };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(readRoute);
  useEffect(() => {
    const update = (): void => setRoute(readRoute());
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return route;
}
