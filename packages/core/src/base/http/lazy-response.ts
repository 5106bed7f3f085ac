/** The unread body of an answer. */
export interface BodySource {
  next(): Promise<IteratorResult<Buffer>>;
  cancel(): void;
}

/** Node's types declare the members of `Response` as properties, which a subclass may not replace by methods. */
const BareResponse = (): (new (body: null, init: ResponseInit) => object) => Response;

function defineClass() {
  return class LazyResponse extends BareResponse() {
    private streaming: Response | undefined;
    private taken = false;

    constructor(
      private readonly source: BodySource,
      private readonly init: ResponseInit,
    ) {
      super(null, init);
    }

    get body() {
      return this.full().body;
    }

    get bodyUsed() {
      return this.taken || this.streaming?.bodyUsed === true;
    }

    async text(): Promise<string> {
      if (this.streaming || this.taken) return this.full().text();
      this.taken = true;
      const chunks: Buffer[] = [];
      for (let read = await this.source.next(); !read.done; read = await this.source.next()) chunks.push(read.value);
      return new TextDecoder().decode(Buffer.concat(chunks));
    }

    async json(): Promise<unknown> {
      return JSON.parse(await this.text());
    }

    async arrayBuffer() {
      return this.full().arrayBuffer();
    }

    async bytes() {
      return new Uint8Array(await this.arrayBuffer());
    }

    async blob() {
      return this.full().blob();
    }

    async formData() {
      return this.full().formData();
    }

    clone() {
      return this.full().clone();
    }

    private full(): Response {
      if (this.taken) throw new TypeError('The body has been read already.');
      const { source } = this;
      const pull = async (controller: ReadableStreamDefaultController<Uint8Array>) => {
        const { done, value } = await source.next();
        if (done) controller.close();
        else controller.enqueue(value);
      };
      this.streaming ??= new Response(new ReadableStream({ pull, cancel: () => source.cancel() }), this.init);
      return this.streaming;
    }
  };
}

/** Defined at first use, because naming `Response` makes Node load its whole `fetch`. */
let LazyResponse: ReturnType<typeof defineClass> | undefined;

/**
 * A `Response` that makes its web stream only for a reader that needs one. That stream costs more than the request
 * itself, and most answers are only read as text or JSON.
 */
export function lazyResponse(source: BodySource, init: ResponseInit): Response {
  LazyResponse ??= defineClass();
  return new LazyResponse(source, init) as unknown as Response;
}
