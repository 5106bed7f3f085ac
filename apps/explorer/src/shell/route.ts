import { useEffect, useState } from 'preact/hooks';

export interface Route {
  view: 'modules' | 'approvals' | 'activity';
  moduleId?: string;
}

export const moduleHref = (id: string): string => `#/modules/${id}`;

function readRoute(): Route {
  const [, view, moduleId] = location.hash.split('/');
  return { view: view === 'approvals' || view === 'activity' ? view : 'modules', moduleId: moduleId || undefined };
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
