import { checkOptions, fail, type OptionNames } from '@apcore/core/kit';
import { asRecord, own } from '../json/records.js';
import type { ScannedModule } from '../scan/scanned-module.js';
import { applyAnswer } from './apply.js';
import { functionSource } from './function-source.js';
import { gapsOf } from './gaps.js';
import { OpenAICompatibleProvider } from './openai-compatible.js';
import { type Question, readAnswer, toMessages } from './prompt.js';
import { type ModelProvider, ModelProviderError } from './provider.js';

/** Anything that improves scanned modules before they are written. */
export interface Enhancer {
  /** Returns the modules in the same order, and leaves those it was given unchanged. */
  enhance(modules: readonly ScannedModule[]): ScannedModule[] | Promise<ScannedModule[]>;
}

/** Options of {@link AIEnhancer}. One that is left out is read from its `APCORE_AI_*` variable. */
export interface AIEnhancerOptions {
  /** Who answers. The default is an OpenAI-compatible server at `endpoint`. */
  provider?: ModelProvider;
  /** The default is `http://localhost:11434/v1`. */
  endpoint?: string;
  /** The default is `qwen:0.6b`. */
  model?: string;
  /** The least confidence, from 0 to 1, at which an answer is used. The default is 0.7. */
  threshold?: number;
  /** Modules in one request. The default is 5. */
  batchSize?: number;
  /** The folder that scanned TypeScript files are read from. The default is the working folder. */
  projectDir?: string;
  /** The code that the model sees for a module. The default is the function behind a TypeScript scan. */
  sourceOf?: (module: ScannedModule) => string | undefined;
  /** Cancels the work. */
  signal?: AbortSignal;
}

const AIENHANCER_OPTIONS: OptionNames<AIEnhancerOptions> = {
  provider: true,
  endpoint: true,
  model: true,
  threshold: true,
  batchSize: true,
  projectDir: true,
  sourceOf: true,
  signal: true,
};

/**
 * Asks a language model for what a scan left empty. It records each confidence, and only ever makes safety
 * annotations stricter. If the model fails, the modules come back as they were, with a warning.
 */
export class AIEnhancer implements Enhancer {
  readonly #options: Required<Omit<AIEnhancerOptions, 'endpoint' | 'projectDir' | 'signal'>> & { signal?: AbortSignal };

  constructor(options: AIEnhancerOptions = {}) {
    checkOptions('AIEnhancer', options, AIENHANCER_OPTIONS);
    const { env } = process;
    const provider =
      options.provider ??
      new OpenAICompatibleProvider({
        endpoint: options.endpoint ?? (env.APCORE_AI_ENDPOINT || 'http://localhost:11434/v1'),
        apiKey: env.APCORE_AI_API_KEY,
        timeoutMs: Math.ceil(setting('timeout', undefined, 'TIMEOUT', 30, 0.001, 3600) * 1000),
      });
    this.#options = {
      provider,
      model: options.model ?? (env.APCORE_AI_MODEL || 'qwen:0.6b'),
      threshold: setting('threshold', options.threshold, 'THRESHOLD', 0.7, 0, 1),
      batchSize: Math.floor(setting('batchSize', options.batchSize, 'BATCH_SIZE', 5, 1, 100)),
      sourceOf: options.sourceOf ?? ((module) => functionSource(module, options.projectDir ?? '.')),
      signal: options.signal,
    };
  }

  /** Whether `APCORE_AI_ENABLED` asks for enhancement. */
  static isEnabled(): boolean {
    return /^(?:true|1|yes|on)$/i.test(process.env.APCORE_AI_ENABLED?.trim() ?? '');
  }

  async enhance(modules: readonly ScannedModule[]): Promise<ScannedModule[]> {
    const { provider, model, threshold, batchSize, sourceOf, signal } = this.#options;
    const questions = modules.flatMap((module): Question[] => {
      const source = sourceOf(module);
      const gaps = gapsOf(module, source);
      return gaps.length > 0 ? [{ module, source, gaps }] : [];
    });
    const results = new Map<ScannedModule, ScannedModule>();
    const warn = (failed: Question[], reason: string) => {
      for (const { module } of failed)
        results.set(module, { ...module, warnings: [...(module.warnings ?? []), `Not enhanced. ${reason}`] });
    };
    for (let start = 0; start < questions.length; start += batchSize) {
      const batch = questions.slice(start, start + batchSize);
      try {
        const answers = readAnswer(
          await provider.chat(model, toMessages(batch), { temperature: 0, json: true, signal }),
        );
        for (const question of batch) {
          const answer = answers && own(answers, question.module.moduleId);
          if (answer) results.set(question.module, applyAnswer(question, asRecord(answer), threshold));
          else warn([question], answers ? 'The model left it out.' : 'The model did not answer with JSON.');
        }
      } catch (error) {
        if (!(error instanceof ModelProviderError)) throw error;
        // A server that is down or stuck would make every other batch wait too.
        const gone = error.failure === 'unreachable' || error.failure === 'timeout';
        warn(gone ? questions.slice(start) : batch, error.message);
        if (gone) break;
      }
    }
    return modules.map((module) => results.get(module) ?? module);
  }
}

function setting(
  option: string,
  given: number | undefined,
  suffix: string,
  fallback: number,
  min: number,
  max: number,
): number {
  const text = process.env[`APCORE_AI_${suffix}`]?.trim();
  const value = given ?? (text ? Number(text) : fallback);
  if (value >= min && value <= max) return value;
  const name = given === undefined ? `APCORE_AI_${suffix}` : option;
  throw fail('CONFIG_INVALID', `${name} must be a number from ${min} to ${max}, not '${given ?? text}'.`);
}
