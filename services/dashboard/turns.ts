import { UnavailableError } from '../../libs/service/errors.ts';

const MAX_WAITING = 4;

/** Does costly work for one request at a time, so that no number of viewers can exhaust the service. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  take<T>(work: () => Promise<T>): Promise<T> {
    if (this.#waiting > MAX_WAITING) {
      return Promise.reject(
        new UnavailableError('The dashboard is busy with other such requests. Try again in a moment.'),
      );
    }
    this.#waiting++;
    const result = this.#last.then(work).finally(() => this.#waiting--);
    this.#last = result.catch(() => undefined);
    return result;
  }
}
