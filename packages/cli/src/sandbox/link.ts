import type { Duplex } from 'node:stream';
import { type ErrorJson, ModuleError } from '@apcore/core';
import { fail, messageOf, stringifyJson } from '@apcore/core/kit';

/** What one side does for the other. Arguments and results are JSON. */
export type Methods = Record<string, (...args: never[]) => unknown>;

interface Message {
  id: number;
  method?: string;
  args?: never[];
  result?: unknown;
  error?: ErrorJson;
}

/** Requests in both directions over one stream, as lines of JSON. */
export class Link<Theirs extends Methods> {
  private readonly waiting = new Map<number, { resolve(value: never): void; reject(error: unknown): void }>();
  private count = 0;
  private broken: ModuleError | undefined;

  constructor(
    private readonly stream: Duplex,
    private readonly methods: Methods,
    maxBytes = Number.POSITIVE_INFINITY,
  ) {
    let parts: Buffer[] = [];
    let size = 0;
    stream.on('error', () => {});
    stream.on('data', (data: Buffer) => {
      for (let start = 0; start < data.length && !this.broken; ) {
        const end = data.indexOf(10, start);
        const part = data.subarray(start, end < 0 ? data.length : end);
        parts.push(part);
        size += part.length;
        if (size > maxBytes) return this.end(`sent more than ${maxBytes} bytes at once (sandbox.max_output_bytes)`);
        if (end < 0) return;
        this.receive(Buffer.concat(parts).toString()).catch(() => this.end('sent something that is not a message'));
        [parts, size, start] = [[], 0, end + 1];
      }
    });
  }

  request<Name extends keyof Theirs & string>(
    method: Name,
    ...args: Parameters<Theirs[Name]>
  ): Promise<Awaited<ReturnType<Theirs[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.broken) return reject(this.broken);
      const id = this.count++;
      this.waiting.set(id, { resolve, reject });
      this.stream.write(`${stringifyJson({ id, method, args })}\n`);
    });
  }

  /** Fails every request, now and later. */
  end(reason: string): void {
    this.broken ??= fail('MODULE_EXECUTE_ERROR', `The sandboxed process ${reason}.`);
    for (const { reject } of this.waiting.values()) reject(this.broken);
    this.waiting.clear();
    this.stream.destroy();
  }

  private async receive(line: string): Promise<void> {
    const { id, method, args = [], result, error } = JSON.parse(line) as Message;
    if (method === undefined) {
      if (error) this.waiting.get(id)?.reject(ModuleError.fromJSON(error));
      else this.waiting.get(id)?.resolve(result as never);
      this.waiting.delete(id);
      return;
    }
    let reply: string;
    try {
      reply = stringifyJson({
        id,
        result: Object.hasOwn(this.methods, method) ? await this.methods[method]?.(...args) : null,
      });
    } catch (thrown) {
      reply = stringifyJson({
        id,
        error: thrown instanceof ModuleError ? thrown : fail('MODULE_EXECUTE_ERROR', messageOf(thrown)),
      });
    }
    this.stream.write(`${reply}\n`);
  }
}
