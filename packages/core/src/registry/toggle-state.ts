/** Which modules are switched off. It outlives a reload, and several apps may share one. */
export class ToggleState {
  private readonly disabled = new Set<string>();

  isDisabled(moduleId: string): boolean {
    return this.disabled.size > 0 && this.disabled.has(moduleId);
  }

  disable(moduleId: string): void {
    this.disabled.add(moduleId);
  }

  enable(moduleId: string): void {
    this.disabled.delete(moduleId);
  }

  /** Switches everything on again. */
  clear(): void {
    this.disabled.clear();
  }
}
