import { inScope } from './abort.ts';
import { UnavailableError } from './errors.ts';
import { pause } from './patience.ts';

/** A frozen server refuses nothing, so only a deadline tells that it is away. `work` itself goes on. */
export function answerWithin<T>(limitMs: number, server: string, work: Promise<T>): Promise<T> {
  return inScope(undefined, ({ signal }) => {
    const expiry = pause(limitMs, signal).then(() => {
      throw new UnavailableError(`${server} gave no answer within ${limitMs / 1000} s`);
    });
    return Promise.race([work, expiry]);
  });
}
