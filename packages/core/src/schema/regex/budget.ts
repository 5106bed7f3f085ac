import { Unjudgeable } from '../issue.js';

const BASE_STEPS = 8_000_000;
const STEPS_PER_CHARACTER = 64;

/** The steps that all the patterns of one check may take together. It grows only in step with the text they read. */
export class Budget {
  private left = BASE_STEPS;

  grant(characters: number): void {
    this.left += characters * STEPS_PER_CHARACTER;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) this.giveUp();
  }

  giveUp(): never {
    throw new Unjudgeable(
      'limit',
      'takes too many steps to match against its pattern; send a shorter or simpler string',
    );
  }
}
