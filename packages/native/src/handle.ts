interface Slot {
  id: number;
  readonly release: (id: number) => void;
}

function free(slot: Slot): void {
  if (slot.id >= 0) slot.release(slot.id);
  slot.id = -1;
}

const forgotten = new FinalizationRegistry(free);

/** Owns something compiled in the addon, and frees it on `dispose()` or else when it is garbage collected. */
export class Handle {
  private readonly slot: Slot;

  constructor(id: number, release: Slot['release']) {
    this.slot = { id, release };
    forgotten.register(this, this.slot);
  }

  /** The addon reuses numbers, so this is -1 once freed. */
  protected get id(): number {
    return this.slot.id;
  }

  dispose(): void {
    free(this.slot);
  }
}
