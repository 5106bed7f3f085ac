type Release = (id: number) => void;

const forgotten = new FinalizationRegistry<{ release: Release; id: number }>(({ release, id }) => release(id));

/** Owns something compiled in the addon, and frees it on `dispose()` or else when it is garbage collected. */
export class Handle {
  /** The addon reuses numbers, so this is -1 once freed. */
  protected id: number;
  readonly #release: Release;

  constructor(id: number, release: Release) {
    this.id = id;
    this.#release = release;
    forgotten.register(this, { release, id }, this);
  }

  dispose(): void {
    if (this.id < 0) return;
    forgotten.unregister(this);
    this.#release(this.id);
    this.id = -1;
  }
}
