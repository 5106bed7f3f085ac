const MAX_PLACES_SHOWN = 3;

/** What a scan could not follow in a document. A problem is told once, with the places that have it. */
export class Findings {
  /** The operation that is being read, which is the place of a schema that has no name. */
  operation = '';
  private readonly places = new Map<string, Set<string>>();

  add(problem: string, place = this.operation): void {
    this.places.set(problem, (this.places.get(problem) ?? new Set()).add(place));
  }

  lines(): string[] {
    return Array.from(this.places, ([problem, places]) => {
      const more = places.size > MAX_PLACES_SHOWN ? ` and ${places.size - MAX_PLACES_SHOWN} more` : '';
      return `${[...places].slice(0, MAX_PLACES_SHOWN).join(', ')}${more}: ${problem}`;
    });
  }
}
