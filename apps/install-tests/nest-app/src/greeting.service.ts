import { ApTool } from '@apcore/nestjs';
import { Injectable, NotFoundException } from '@nestjs/common';
import { z } from 'zod';

const Person = z.object({ name: z.string().trim() });

@Injectable()
export class GreetingService {
  @ApTool({ description: 'Greet someone', inputSchema: Person })
  greet({ name }: z.infer<typeof Person>) {
    if (name === 'nobody') throw new NotFoundException('Nobody is there');
    return { text: `Hello, ${name}` };
  }
}
