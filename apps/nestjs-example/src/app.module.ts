import { ApcoreModule } from '@apcore/nestjs';
import { Module, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { TodoController } from './todo/todo.controller.js';
import { TodoService } from './todo/todo.service.js';
import { TodoTools } from './todo/todo.tools.js';
import { TokenGuard } from './token.guard.js';

@Module({
  imports: [
    ApcoreModule.forRoot({
      http: { guards: [TokenGuard] },
      mcp: { name: 'todo', explorer: true, allowExecute: true },
      a2a: { name: 'todo', description: 'Keeps a to-do list for each caller' },
    }),
  ],
  controllers: [TodoController],
  providers: [TodoService, TodoTools, { provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true }) }],
})
export class AppModule {}
