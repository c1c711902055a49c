import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { DAY, START, TICK, TICK_WALL_MS, WORLDS } from './worlds.ts';

/** The last days of the series are the first of the live feed, so that some rows have both. */
export const FIRST_LIVE_DAY = 10;
const DAYS = 200;
const JUNK_EVERY_TICKS = 5;
const LINES_PER_REQUEST = 5000;
/** So that the replicas must also take turns while both are well. */
const REQUESTS_PER_REPLICA = 10;
const RETRY_MS = 100;

/** Posts JSON messages, corrections of them and some junk to two ingest services, in the order of their times, and repeats what gets no 200. */
export class LiveWriter {
  /** `sent` counts the lines that have been answered for. */
  record = { sent: 0 };
  /** The first is the one that is asked. */
  replicas = [];
  /** Of the junk, as `rejected-records` must have them. */
  refusedOrigins = [];
  /** The flights or trips that have been sent, as they stand. */
  things = [];
  lines = [];
  #scene;
  #world;
  #unsent;
  #underWay = [];
  #time = START + FIRST_LIVE_DAY * DAY;
  #timer;

  constructor(scene, pipeline, random) {
    this.#scene = scene;
    this.pipeline = pipeline;
    this.#world = WORLDS[pipeline];
    this.#unsent = this.#world.generate(random, 'live', FIRST_LIVE_DAY, DAYS);
  }

  start() {
    this.addReplica();
    this.addReplica();
    this.#postAll().catch((error) => this.#scene.fail(error));
    this.#scene.signal.addEventListener('abort', () => clearInterval(this.#timer));
    this.beginRun();
  }

  addReplica() {
    this.replicas.push(this.#scene.launch('ingest', ['service', 'ingest']));
  }

  beginRun() {
    this.advance(DAY / TICK);
    this.#timer = setInterval(() => this.advance(1), TICK_WALL_MS);
  }

  advance(ticks) {
    for (let tick = 0; tick < ticks; tick++) {
      this.#time += TICK;
      // One may leave a tick before its time.
      while (this.#unsent.length > 0 && this.#world.timeOf(this.#unsent[0]) <= this.#time + TICK) {
        const thing = this.#unsent.shift();
        this.things.push(thing);
        this.#underWay.push(...this.#world.draftsOf(thing), ...this.#world.messagesOf(thing));
      }
    }
    const hasJunk = (this.#time / TICK) % JUNK_EVERY_TICKS === 0;
    this.#write(this.#time, hasJunk ? [`junk, number ${this.lines.length}`] : []);
  }

  /** Sends the rest of what has begun, and returns when all is in Kafka. */
  async completeRun() {
    clearInterval(this.#timer);
    this.#write(Infinity, []);
    await this.#scene.until('the live lines are in Kafka', () => this.record.sent === this.lines.length);
  }

  async finish() {
    await this.completeRun();
    for (const replica of this.replicas)
      expect(await replica.end('SIGTERM'), replica.logFile).toMatchObject({ code: 0 });
    await this.#scene.run('end-feed', ['end-feed', 'live', '--wait']);
  }

  #write(through, junk) {
    const due = this.#underWay.filter(({ time }) => time <= through).sort((a, b) => a.time - b.time);
    this.#underWay = this.#underWay.filter(({ time }) => time > through);
    this.lines.push(...due.map((message) => JSON.stringify(message)), ...junk);
  }

  async #postAll() {
    for (let request = 1; !this.#scene.signal.aborted; ) {
      const lines = this.lines.slice(this.record.sent, this.record.sent + LINES_PER_REQUEST);
      const answer = lines.length > 0 && (await this.#post(`request-${request}`, lines));
      if (!answer) {
        await sleep(RETRY_MS);
        continue;
      }
      const junk = lines.flatMap((text, index) => (text.startsWith('junk') ? [index + 1] : []));
      expect(answer).toMatchObject({ accepted: lines.length - junk.length, rejected: junk.map((line) => ({ line })) });
      this.refusedOrigins.push(...junk.map((line) => `ingest:${line}`));
      this.record = { sent: this.record.sent + lines.length };
      if (request++ % REQUESTS_PER_REPLICA === 0) this.replicas.reverse();
    }
  }

  async #post(key, lines) {
    const options = { method: 'POST', headers: { 'idempotency-key': key }, body: lines.join('\n') };
    for (; !this.#scene.signal.aborted; await sleep(RETRY_MS)) {
      const url = `${this.replicas[0].logged('started')?.url}/events/${this.pipeline}`;
      const [status, answer] = await fetch(url, options)
        .then(async (response) => [response.status, await response.json()])
        .catch(() => []);
      if (status === 200) return answer;
      if (status !== undefined) expect(status, answer.error).toBe(503);
      this.replicas.reverse();
    }
  }
}
