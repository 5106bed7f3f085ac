import { ApPrompt, ApResource, ApTool } from '@apcore/nestjs';
import { Inject, Injectable } from '@nestjs/common';
import { z } from 'zod';
import { UserId } from '../token.guard.js';
import { TodoService } from './todo.service.js';

const Plan = z.object({ hours: z.string().describe('How many hours there are') });

/** What only agents are offered. */
@Injectable()
export class TodoTools {
  constructor(@Inject(TodoService) private readonly todos: TodoService) {}

  @ApTool({
    description: 'Delete the to-dos that are done',
    outputSchema: z.object({ deleted: z.number() }),
    annotations: { destructive: true, requiresApproval: true },
  })
  clearDone(@UserId() owner: string): { deleted: number } {
    return { deleted: this.todos.clearDone(owner) };
  }

  @ApResource({ description: 'Your to-dos as a checklist', uri: 'todos://checklist', mimeType: 'text/markdown' })
  checklist(@UserId() owner: string): string {
    return this.todos
      .list(owner)
      .map(({ title, done }) => `- [${done ? 'x' : ' '}] ${title}`)
      .join('\n');
  }

  @ApPrompt({ description: 'Plan a day around your to-dos', name: 'plan-day', inputSchema: Plan })
  planDay(@UserId() owner: string, { hours }: z.infer<typeof Plan>): string {
    return `Plan ${hours} hours around this list:\n${this.checklist(owner)}`;
  }
}
