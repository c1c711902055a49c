import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { TICK, TICK_WALL_MS, WORLDS } from './worlds.ts';

/** Enough for the feed to outlast the faults on a slow machine. */
const DAYS = 20;
const BAD_ROW_EVERY = 97;

/** `taxiway produce` for one file with some rows spoilt, run again whenever it has been stopped. */
export class PacedProducer {
  /** The feed's latest committed record. */
  record = undefined;
  /** The flights or trips of the rows that are whole. */
  things = [];
  /** The others, as file and line. */
  badRows = [];
  #scene;
  #path;
  #program;
  #startedAt;

  constructor(scene, pipeline, random) {
    this.#scene = scene;
    this.pipeline = pipeline;
    this.#path = join(scene.folder, 'paced.csv');
    const all = WORLDS[pipeline].generate(random, 'file', 0, DAYS);
    const [header, ...rows] = WORLDS[pipeline].textOf(all).trimEnd().split('\n');
    const lines = rows.map((line, index) => {
      if (index % BAD_ROW_EVERY !== BAD_ROW_EVERY - 1) {
        this.things.push(all[index]);
        return line;
      }
      this.badRows.push(`${this.#path}:${index + 2}`);
      return line.replace(/\d{4}-\d\d-\d\d/, 'some day');
    });
    writeFileSync(this.#path, [header, ...lines, ''].join('\n'));
  }

  start() {
    this.#launch('--speed', String(TICK / TICK_WALL_MS));
  }

  async restart(signal) {
    await this.#interrupt(signal);
    this.start();
  }

  /** Sends the rest at full speed. */
  async finish() {
    await this.#interrupt('SIGTERM');
    await this.#scene.run('producer', ['produce', this.#path, '--wait']);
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
    this.#startedAt = Date.now();
    this.#program = this.#scene.launch('producer', ['produce', this.#path, ...options]);
  }
}
