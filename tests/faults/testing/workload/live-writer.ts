import { expect } from 'vitest';
import { DAY, START, TICK, TICK_WALL_MS, WORLDS } from './worlds.ts';

/** The last days of the series are the first of the live feed, so that some rows have both. */
export const FIRST_LIVE_DAY = 10;
const DAYS = 200;
const JUNK_EVERY_TICKS = 5;

/** Writes JSON messages and some junk to `taxiway produce --live`, in the order of their times. */
export class LiveWriter {
  /** The forwarder's latest committed record. */
  record = undefined;
  /** The flights or trips of each run of the feed. */
  runs = [];
  lines = [];
  #scene;
  #world;
  #unsent;
  #underWay = [];
  #time = START + FIRST_LIVE_DAY * DAY;
  #timer;
  #program;

  constructor(scene, pipeline, random) {
    this.#scene = scene;
    this.pipeline = pipeline;
    this.#world = WORLDS[pipeline];
    this.#unsent = this.#world.generate(random, 'live', FIRST_LIVE_DAY, DAYS);
  }

  start() {
    this.#program = this.#scene.launch('live', ['produce', '--live', '-', '--pipeline', this.pipeline]);
    this.#scene.signal.addEventListener('abort', () => clearInterval(this.#timer));
    this.beginRun();
  }

  beginRun() {
    this.runs.push([]);
    this.advance(DAY / TICK);
    this.#timer = setInterval(() => this.advance(1), TICK_WALL_MS);
  }

  advance(ticks) {
    for (let tick = 0; tick < ticks; tick++) {
      this.#time += TICK;
      // One may leave a tick before its time.
      while (this.#unsent.length > 0 && this.#world.timeOf(this.#unsent[0]) <= this.#time + TICK) {
        const thing = this.#unsent.shift();
        this.runs.at(-1).push(thing);
        this.#underWay.push(...this.#world.messagesOf(thing));
      }
    }
    const hasJunk = (this.#time / TICK) % JUNK_EVERY_TICKS === 0;
    this.#write(this.#time, hasJunk ? [`junk, number ${this.lines.length}`] : []);
  }

  /** Sends the rest of what has begun, and returns when all is in Kafka. */
  async completeRun() {
    clearInterval(this.#timer);
    this.#write(Infinity, []);
    await this.#scene.until('the live lines are in Kafka', () => this.record?.sent === this.lines.length);
  }

  async finish() {
    await this.completeRun();
    this.#program.isDoomed = true;
    this.#program.stdin.end();
    expect(await this.#program.done).toMatchObject({ code: 0 });
    await this.#scene.run('end-feed', ['end-feed', 'live', '--wait']);
  }

  #write(through, junk) {
    const due = this.#underWay.filter(({ time }) => time <= through).sort((a, b) => a.time - b.time);
    this.#underWay = this.#underWay.filter(({ time }) => time > through);
    const lines = [...due.map((message) => JSON.stringify(message)), ...junk];
    this.lines.push(...lines);
    this.#program.stdin.write(lines.map((line) => `${line}\n`).join(''));
  }
}
