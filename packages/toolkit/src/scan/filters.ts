import { fail } from '@apcore/core/kit';

function compile(option: string, pattern: string | RegExp | undefined): RegExp | undefined {
  if (typeof pattern !== 'string') return pattern;
  try {
    return pattern === '' ? undefined : new RegExp(pattern);
  } catch (cause) {
    throw fail('GENERAL_INVALID_INPUT', `${option} ${JSON.stringify(pattern)} is not a regular expression`, {
      cause,
      suggestion: 'It is matched against module IDs; for example, ^users\\. picks one group.',
    });
  }
}

/** A test that passes the IDs which match `include` and do not match `exclude`. */
export function idFilter(include?: string | RegExp, exclude?: string | RegExp): (id: string) => boolean {
  const wanted = compile('include', include);
  const unwanted = compile('exclude', exclude);
  return (id) => (!wanted || id.search(wanted) >= 0) && (!unwanted || id.search(unwanted) < 0);
}
