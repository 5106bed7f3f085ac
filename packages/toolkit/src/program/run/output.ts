import { isUtf8 } from 'node:buffer';
import { constants } from 'node:os';
import type { JsonSchema } from '@apcore/core';
import type { ProcessResult } from './process.js';
import type { ProgramSettings } from './settings.js';

/** What a call of a program returns. */
export type ProgramOutput = {
  exit_code: number;
  success: boolean;
  stdout: string;
  stderr: string;
  stdout_encoding?: 'base64';
  json_output?: unknown;
};

/** The schema of {@link ProgramOutput}. */
export function programOutputSchema(): JsonSchema {
  return {
    type: 'object',
    properties: {
      exit_code: { type: 'integer' },
      success: { type: 'boolean', description: 'Whether the exit code means success for this program.' },
      stdout: { type: 'string' },
      stderr: { type: 'string' },
      stdout_encoding: { enum: ['base64'], description: 'Present when stdout is not text.' },
      json_output: { description: 'stdout, parsed, when it is JSON.' },
    },
    required: ['exit_code', 'success', 'stdout', 'stderr'],
  };
}

/** Turns a finished run into the output of a call. */
export function toOutput(result: ProcessResult, settings: ProgramSettings): ProgramOutput {
  const exitCode = result.exitCode ?? 128 + (result.signal ? constants.signals[result.signal] : 0);
  const isText = isUtf8(result.stdout);
  const output: ProgramOutput = {
    exit_code: exitCode,
    success: (settings.success_codes ?? [0]).includes(exitCode),
    stdout: result.stdout.toString(isText ? 'utf8' : 'base64'),
    stderr: result.stderr.toString(),
  };
  if (!isText) return { ...output, stdout_encoding: 'base64' };
  const json = parseJson(output.stdout.trim());
  return json === undefined ? output : { ...output, json_output: json };
}

/** Reads one JSON object or array, or one object a line. */
function parseJson(text: string): unknown {
  if (!/^[[{]/.test(text)) return undefined;
  const exact = /\d{16}/.test(text) ? quoteLongIntegers(text) : text;
  for (const candidate of [() => exact, () => `[${exact.split(/\n(?=\{)/).join(',')}]`]) {
    try {
      return JSON.parse(candidate());
    } catch {
      // Text that only starts like JSON stays in stdout.
    }
  }
  return undefined;
}

/** An integer above 2^53 keeps its digits, as a string. */
function quoteLongIntegers(text: string): string {
  let inString = false;
  return text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return !inString && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
}
