import { basename } from 'node:path';
import { defineModule } from '@apcore/core';
import { z } from 'zod';

export default defineModule({
  description: 'Name the file of a note',
  inputSchema: z.object({ title: z.string() }),
  outputSchema: z.object({ file: z.string() }),
  execute({ title }) {
    // @ts-expect-error The types are found, so `title` is a string.
    title satisfies number;
    return { file: basename(`${title}.md`) };
  },
});
