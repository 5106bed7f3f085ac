import { fail } from '../base/errors/module-error.js';
import { didYouMean } from '../base/text/nearest.js';

/** Named services, such as model providers, that plugins offer to each other. */
export class Providers {
  private readonly providers = new Map<string, unknown>();

  register(name: string, provider: unknown): void {
    if (this.providers.has(name)) {
      throw fail(
        'GENERAL_INVALID_INPUT',
        `A provider called "${name}" is already registered. Give this one another name.`,
      );
    }
    this.providers.set(name, provider);
  }

  /** Throws if there is none of that name. */
  get<Provider = unknown>(name: string): Provider {
    if (this.providers.has(name)) return this.providers.get(name) as Provider;
    const hint =
      didYouMean(name, this.providers.keys()) || ' List the plugin that registers it before those that use it.';
    throw fail('GENERAL_INVALID_INPUT', `No provider is called "${name}".${hint}`);
  }

  has(name: string): boolean {
    return this.providers.has(name);
  }

  list(): string[] {
    return [...this.providers.keys()];
  }
}
