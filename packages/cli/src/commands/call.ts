import { callModule } from '../call/call.js';
import { CALL_FLAGS } from '../command/flags.js';
import type { Command } from '../command/types.js';

export default {
  details:
    'Each field of the input schema is a flag, and flags win over --input. After the module, a field wins over an option of the same name: give the option before the module. --arg-<field> always means the field.',
  args: ['<module>'],
  flags: CALL_FLAGS.filter(({ name }) => name !== 'help'),
  examples: ['math.add --a 5 --b 10', 'call math.add --input \'{"a": 5, "b": 10}\'', 'math.add --help'],
  run: callModule,
} satisfies Command;
