import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { type Context, type JsonSchema, ModuleError } from '@apcore/core';
import { bindingFactory, fail } from '@apcore/core/kit';
import { asRecord, type JsonRecord } from '../json/records.js';
import { buildArguments } from './run/argv.js';
import { childEnvironment } from './run/environment.js';
import { launchArgv, locateProgram } from './run/locate.js';
import { type ProgramOutput, toOutput } from './run/output.js';
import { runProcess } from './run/process.js';
import { type ProgramSettings, readProgramSettings } from './run/settings.js';

const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;
const REDACTED = '***REDACTED***';
const MAX_ERROR_TEXT = 2000;

/** The binding target `@apcore/toolkit/targets:program`, which runs the program that `metadata.program` describes. */
export const program = bindingFactory((entry, { projectDir, file }) => {
  const settings = readProgramSettings(entry.metadata?.program, `${file}: ${entry.module_id}`);
  const secrets = secretNames(entry.input_schema);
  const name = [basename(settings.path), ...(settings.command ?? [])].join(' ');
  const cwd = settings.cwd === undefined ? undefined : resolve(projectDir, settings.cwd);
  const path = /[\\/]/.test(settings.path) ? resolve(projectDir, settings.path) : settings.path;

  return {
    fillDefaults: false,

    preview(inputs: JsonRecord) {
      const masked = Object.entries(inputs).map(([key, value]) => [key, secrets.includes(key) ? mask(value) : value]);
      const argv = [basename(settings.path), ...buildArguments(settings, Object.fromEntries(masked))];
      return { changes: [{ action: 'run', target: name, summary: argv.map(quoted).join(' '), 'x-argv': argv }] };
    },

    async execute(inputs: JsonRecord, context: Context): Promise<ProgramOutput> {
      const output = await run(name, { ...settings, path, cwd }, inputs, context.signal);
      // Programs quote their arguments when they complain.
      const hidden = secrets
        .flatMap((key) => inputs[key])
        .filter((value) => typeof value === 'string' && value.length > 3);
      for (const secret of hidden) output.stderr = output.stderr.replaceAll(String(secret), REDACTED);
      if (output.success || !settings.throw_on_failure) return output;
      const facts = { exit_code: output.exit_code, stderr: output.stderr.slice(-MAX_ERROR_TEXT) };
      throw ModuleError.of('PROGRAM_FAILED', `${name} exited with code ${output.exit_code}.`, {
        details: { ...facts, public: facts },
      });
    },
  };
});

async function run(
  name: string,
  settings: ProgramSettings,
  inputs: JsonRecord,
  signal: AbortSignal,
): Promise<ProgramOutput> {
  const { path, cwd, max_output_bytes: maxOutputBytes = MAX_OUTPUT_BYTES } = settings;
  const args = buildArguments(settings, inputs);
  const executable = locateProgram(path) ?? relocate(path, settings);
  if (!executable) {
    const suggestion = 'Install it, or correct metadata.program.path in its binding.';
    throw fail('MODULE_EXECUTE_ERROR', `The program ${basename(path)} was not found.`, {
      suggestion,
      retryable: false,
    });
  }
  if (cwd && !statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    throw fail('MODULE_EXECUTE_ERROR', `The folder in metadata.program.cwd of ${name} does not exist.`, {
      retryable: false,
    });
  }
  const stdin = settings.stdin && inputs[settings.stdin];
  const result = await runProcess({
    argv: [...launchArgv(executable), ...args],
    env: childEnvironment(executable, settings.pass_env, settings.env),
    stdin: typeof stdin === 'string' ? stdin : undefined,
    cwd,
    maxOutputBytes,
    signal,
  }).catch((cause: NodeJS.ErrnoException) => {
    if (signal.aborted) throw fail('EXECUTION_CANCELLED', `${name} was cancelled.`);
    if (cause.code === 'E2BIG')
      throw fail('GENERAL_INVALID_INPUT', `The arguments of ${name} are longer than this system allows.`);
    throw fail('MODULE_EXECUTE_ERROR', `${name} could not be started (${cause.code}).`, { cause });
  });

  switch (result.stopped) {
    case 'cancelled':
      throw fail('EXECUTION_CANCELLED', `${name} was cancelled.`);
    case 'output':
      throw ModuleError.of(
        'OUTPUT_TOO_LARGE',
        `${name} printed more than max_output_bytes (${maxOutputBytes}) and was ended.`,
        {
          details: { max_output_bytes: maxOutputBytes },
          aiGuidance: 'Ask for less: use an option that limits or filters the output.',
          retryable: false,
          userFixable: true,
        },
      );
    default:
      return toOutput(result, settings);
  }
}

/** A binding made on one machine names a path that another may lack. */
function relocate(path: string, settings: ProgramSettings): string | undefined {
  return settings.search_path ? locateProgram(basename(path)) : undefined;
}

function secretNames(schema: JsonSchema | undefined): string[] {
  return Object.entries(asRecord(schema?.properties)).flatMap(([name, property]) =>
    asRecord(property)['x-sensitive'] ? name : [],
  );
}

function mask(value: unknown): unknown {
  return Array.isArray(value) ? value.map(mask) : typeof value === 'boolean' || value === null ? value : REDACTED;
}

/** For people to read. Nothing is ever given to a shell. */
function quoted(argument: string): string {
  return /^[\w@%+=:,./-]+$/.test(argument) ? argument : JSON.stringify(argument);
}
