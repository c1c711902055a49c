import { expect } from 'vitest';
import { FEED_SPAN_MS } from './feeds.ts';

/** How long the feed would take if it kept its first pace. */
const REPLAY_MS = 60_000;
const SLOW_DOWN = 4;

/** `taxiway produce` for one feed, run again whenever it has been stopped. */
export class PacedProducer {
  /** The feed's latest committed record. */
  record = undefined;
  #scene;
  #program;
  #startedAt;
  #speed = FEED_SPAN_MS / REPLAY_MS;
  #slowsAt = 0.5;
  #turns = Promise.resolve();

  constructor(scene, feed) {
    this.#scene = scene;
    this.feed = feed;
  }

  get fractionSent() {
    return this.record ? this.record.sent / this.record.total : 0;
  }

  start() {
    this.#launch('--speed', String(Math.round(this.#speed)));
  }

  restart(signal) {
    return this.#inTurn(async () => {
      await this.#interrupt(signal);
      this.start();
    });
  }

  /** Slows down as the end comes near, so that the feed outlasts the faults however long they take. */
  async observe(record) {
    this.record = record;
    if (this.fractionSent <= this.#slowsAt) return;
    this.#speed /= SLOW_DOWN;
    this.#slowsAt += (1 - this.#slowsAt) / 2;
    await this.restart('SIGTERM');
  }

  /** Sends the rest at full speed, and waits for its results. */
  finish() {
    this.#slowsAt = Infinity;
    return this.#inTurn(async () => {
      await this.#interrupt('SIGTERM');
      this.#launch('--wait');
      this.#program.isDoomed = true;
      await this.#scene.until('the results are in MySQL', () => this.#program.hasEnded);
      expect(await this.#program.done).toMatchObject({ code: 0 });
    });
  }

  #inTurn(work) {
    this.#turns = this.#turns.then(work);
    return this.#turns;
  }

  /** Fails unless the feed was still being sent. */
  async #interrupt(signal) {
    await this.#scene.until('the producer has begun', () => this.record?.updatedAt > this.#startedAt);
    const ending = await this.#program.end(signal);
    expect(ending).toMatchObject(
      signal === 'SIGKILL' ? { signal } : { code: 1, stderr: expect.stringMatching(/Stopped in feed|stop in time/) },
    );
  }

  #launch(...options) {
    const { pipeline, path, reference, referencePath } = this.feed;
    this.#startedAt = Date.now();
    const args = ['produce', path, `--${reference}`, referencePath, ...options];
    this.#program = this.#scene.launch(`producer-${pipeline}`, args);
  }
}
