import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';

export interface Todo {
  id: number;
  title: string;
  done: boolean;
}

const MAX_TODOS = 1000;

/** The business logic, which knows nothing of REST, MCP or A2A. */
@Injectable()
export class TodoService {
  private readonly lists = new Map<string, Todo[]>();
  private lastId = 0;

  list(owner: string): Todo[] {
    return this.lists.get(owner) ?? [];
  }

  create(owner: string, title: string): Todo {
    if (this.list(owner).length >= MAX_TODOS) throw new ConflictException('The list is full. Clear what is done.');
    const todo = { id: ++this.lastId, title, done: false };
    this.lists.set(owner, [...this.list(owner), todo]);
    return todo;
  }

  complete(owner: string, id: number): Todo {
    const todo = this.list(owner).find((each) => each.id === id);
    if (!todo) throw new NotFoundException('There is no such to-do.');
    todo.done = true;
    return todo;
  }

  clearDone(owner: string): number {
    const before = this.list(owner);
    const open = before.filter(({ done }) => !done);
    this.lists.set(owner, open);
    return before.length - open.length;
  }
}
