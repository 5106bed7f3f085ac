import { remembered } from '../server/storage.js';

const chosen = remembered(() => localStorage, 'apcore-theme');

const systemTheme = (): string => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

export function applyTheme(): void {
  document.documentElement.dataset.theme = chosen.get() ?? 'system';
}

/** Switches to the other theme. Landing on the system's own forgets the choice, so the page follows it again. */
export function toggleTheme(): void {
  const next = (chosen.get() ?? systemTheme()) === 'dark' ? 'light' : 'dark';
  chosen.set(next === systemTheme() ? null : next);
  applyTheme();
}
