import type { Addon } from './addon.js';

const forgotten = new FinalizationRegistry<{ addon: Addon; id: number }>(({ addon, id }) => addon.release(id));

/** Owns something compiled in the addon, and frees it on `dispose()` or else when it is garbage collected. */
export class Handle {
  protected readonly addon: Addon;
  #id: number;

  constructor(addon: Addon, id: number) {
    this.addon = addon;
    this.#id = id;
    forgotten.register(this, { addon, id }, this);
  }

  /** The addon reuses numbers, so this is -1 once freed. */
  protected get id(): number {
    return this.#id;
  }

  dispose(): void {
    if (this.#id < 0) return;
    forgotten.unregister(this);
    this.addon.release(this.#id);
    this.#id = -1;
  }
}
