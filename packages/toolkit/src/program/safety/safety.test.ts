import { expect, it } from 'vitest';
import { describeCommand } from '../command-doc.js';
import { parseHelp } from '../help/document.js';
import { parseOptionLine } from '../help/option-line.js';
import { inferEffect } from './effect.js';
import { hazardOf } from './hazards.js';

it.each([
  ['tool log', 'Show commit logs', '', 'read'],
  ['tool ls', '', '', 'unknown'],
  ['tool list-units', 'List units', '[PATTERN...]', 'read'],
  ['tool list', 'List the messages and archive them', '', 'unknown'],
  ['tool list', 'List the messages, marking each as read', '', 'unknown'],
  ['tool show', 'Show / manipulate the routes', '', 'unknown'],
  ['tool get-token', 'Print an access token', '', 'unknown'],
  ['tool get', 'Get a page', '<url>', 'unknown'],
  ['tool list', 'List the jobs', '[--dry-run]', 'unknown'],
  ['tool where', 'Prints the folder', '', 'unknown'],
  ['tool get', 'Add a dependency and install it', '', 'unknown'],
  ['tool version', 'Bump the version', '', 'unknown'],
  ['tool clock', 'Print or set the time', '', 'unknown'],
  ['tool zip', 'List, test and unpack archives', '', 'unknown'],
  ['tool inspect', '', '', 'unknown'],
  ['tool cache', 'Query the cache', '{rebuild,stats}', 'unknown'],
  ['tool find', 'Search and list files', '', 'read'],
  ['tool bugs', 'Report a bug in a web browser', '', 'unknown'],
  ['tool watch', 'Show the output of a command', '<command>', 'unknown'],
  ['tool view', 'Show a file', '<input> <output>', 'unknown'],
  ['tool init', 'Create a project', '', 'unknown'],
  ['tool frob', '', '', 'unknown'],
  ['tool branch', 'List, create, or delete branches', '', 'destructive'],
  ['tool cache-clean', 'Show no mercy', '', 'destructive'],
  ['tool rm', '', '', 'destructive'],
])('%s (%s) %s is %s', (line, summary, operands, effect) => {
  const path = line.split(' ');
  const document = parseHelp(`usage: ${line} ${operands}`, path);
  expect(inferEffect(describeCommand(document, { path, summary, override: {} })).effect).toBe(effect);
});

it.each([
  ['--output=<file>  Output to a specific file.', 'writes a file'],
  ['--report <name>  Save the findings in a file', 'writes a file'],
  ['--cache-dir DIR  where things go', 'writes a file'],
  ['-i, --in-place  change the files', 'writes a file'],
  ['--ext-diff  Allow a helper.', 'runs a program'],
  ['--compress=PROG  for temporary data', 'runs a program'],
  ['--python <python>  Run with this one', 'runs a program'],
  ['-O[<pager>]  show the matches', 'runs a program'],
  ['--kubeconfig string  the settings', 'changes settings'],
  ['-c <name>=<value>  Pass a configuration parameter', 'changes settings'],
  ['--mirror <url>  where to look', 'names another host'],
  ['-f, --force  do it anyway', 'forces or deletes'],
  ['--no-verify  skip the checks', 'forces or deletes'],
  ['-D  remove the entry too', 'forces or deletes'],
  ['--cursor-file=FILE  Show entries after the cursor in FILE and update FILE', 'may change something'],
  ['--since-file=FILE  Start from the place in FILE. At the end, write the new place to FILE.', 'writes a file'],
  ['--state PATH  Read the offset from PATH, which is updated on exit', 'writes a file'],
  ['--ack  tell the server that they were seen', 'may change something'],
  ['--consume  print the entries, then remove them', 'forces or deletes'],
  ['-p', 'is not described'],
  ['-o, --output string  Output format', undefined],
  ['--exclude-from=FILE  skip what FILE names', undefined],
  ['--no-pager  do not page', undefined],
  ['--dry-run  run no command', undefined],
  ['--full-name  When run from a folder, the command prints whole paths', undefined],
])('the option %s: %s', (line, hazard) => {
  expect(hazardOf(parseOptionLine(line).options[0])).toBe(hazard);
});
