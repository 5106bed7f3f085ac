import { describe, expect, it, vi } from 'vitest';
import { selectEngine } from './select.js';

describe('choosing the engine', () => {
  const engine = {};
  const cause = new Error('the addon a.node did not load: bad ELF header');
  const broken = () => {
    throw cause;
  };

  it.each([undefined, '', 'auto', 'native', ' Native '])('takes the addon for %j', (setting) => {
    expect(selectEngine(setting, () => engine)).toEqual({ engine, info: { name: 'native' } });
  });

  it('does not load the addon for js', () => {
    const load = vi.fn();
    expect(selectEngine('js', load)).toEqual({ info: { name: 'js', reason: 'APCORE_ENGINE is set to js' } });
    expect(load).not.toHaveBeenCalled();
  });

  it('falls back and keeps the reason', () => {
    expect(selectEngine(undefined, broken)).toEqual({ info: { name: 'js', reason: cause.message } });
  });

  it('fails with the cause when the addon is demanded', () => {
    const message = expect.stringContaining('APCORE_ENGINE is native, but the addon a.node did not load');
    expect(() => selectEngine('native', broken)).toThrow(expect.objectContaining({ message, cause }));
  });

  it('refuses an unknown name', () => {
    expect(() => selectEngine('rust', () => engine)).toThrow('APCORE_ENGINE is "rust". Set it to native, js or auto.');
  });
});
