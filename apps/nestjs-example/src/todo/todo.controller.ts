import { ApTool } from '@apcore/nestjs';
import { Body, Controller, Get, Inject, Param, ParseIntPipe, Post, UseGuards } from '@nestjs/common';
import { Length } from 'class-validator';
import { TokenGuard, UserId } from '../token.guard.js';
import { type Todo, TodoService } from './todo.service.js';

class CreateTodoDto {
  @Length(1, 200)
  title!: string;
}

/** Each route is a tool too. Its schema comes from its parameters. */
@Controller('todos')
@UseGuards(TokenGuard)
export class TodoController {
  constructor(@Inject(TodoService) private readonly todos: TodoService) {}

  @Get()
  @ApTool({ description: 'List your to-dos', annotations: { readonly: true } })
  list(@UserId() owner: string): { todos: Todo[] } {
    return { todos: this.todos.list(owner) };
  }

  @Post()
  @ApTool({ description: 'Add a to-do to your list' })
  create(@UserId() owner: string, @Body() { title }: CreateTodoDto): Todo {
    return this.todos.create(owner, title);
  }

  @Post(':id/complete')
  @ApTool({ description: 'Mark a to-do as done', annotations: { idempotent: true } })
  complete(@UserId() owner: string, @Param('id', ParseIntPipe) id: number): Todo {
    return this.todos.complete(owner, id);
  }
}
