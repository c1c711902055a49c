import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { OperationError, UsageError } from '../../libs/service/errors.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';
import type { ReferenceRow } from '../../libs/streams/reference.ts';
import { BriefCache } from './brief-cache.ts';

type Looks = typeof import('./stream-status.ts');

/** Cached looks at Kafka. */
export class Stream {
  readonly context: ServiceContext;
  readonly #cache = new BriefCache();
  #pipelines: readonly Pipeline[];
  #reference: readonly ReferenceRow[] = [];

  constructor(context: ServiceContext, pipelines: readonly Pipeline[]) {
    this.context = context;
    this.#pipelines = pipelines;
  }

  /** With `freshMs`, an answer may be kept for that long. */
  look<T>(name: string, read: (looks: Looks) => Promise<T>, freshMs?: number): Promise<T> {
    const compute = async (): Promise<T> =>
      // The Kafka client takes no memory until somebody looks.
      read(await import('./stream-status.ts')).catch((error: unknown) => {
        // Here it is the service's settings that are wrong, not the request.
        throw error instanceof UsageError ? new OperationError(error.message) : error;
      });
    return this.#cache.get(name, compute, freshMs ? String(Math.floor(Date.now() / freshMs)) : undefined);
  }

  /** With the tables of `create-table`, which come and go while the service runs. */
  async pipelines(): Promise<readonly Pipeline[]> {
    const looking = this.look(
      'pipelines',
      (looks) => orLast(looks.lookAtPipelines(this.context), this.#pipelines),
      3000,
    );
    this.#pipelines = await looking;
    return this.#pipelines;
  }

  /** The airports and zones that users have sent. */
  async reference(): Promise<readonly ReferenceRow[]> {
    const looking = this.look('names', (looks) => orLast(looks.lookAtNames(this.context), this.#reference), 30_000);
    this.#reference = await looking;
    return this.#reference;
  }
}

/** The tables can be read while Kafka is away, which `status` reports. */
function orLast<T>(looking: Promise<T>, last: T): Promise<T> {
  return looking.catch((error: unknown) => {
    if (error instanceof OperationError || error instanceof UsageError) return last;
    throw error;
  });
}
