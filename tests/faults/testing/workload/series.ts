import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { latestOf } from '../../../../libs/deployment/deployment.ts';
import { Catalogue } from '../../../../libs/history/catalogue/catalogue.ts';
import { DAY, planesOf, START, WORLDS } from './worlds.ts';

const FILES = 7;
const DAYS = 12;

/** Overlapping files, calls on them, and which of them the calls leave in force. */
export class Series {
  /** In the order in which they were sent. */
  inForce = [];
  #edition = 0;
  #scene;
  #world;
  #files;

  constructor(scene, pipeline, random) {
    this.#scene = scene;
    this.pipeline = pipeline;
    this.#world = WORLDS[pipeline];
    const all = this.#world.generate(random, 'series', 0, DAYS);
    this.#files = Array.from({ length: FILES }, (_, index) => {
      const from = START + random.integer(0, DAYS - 2) * DAY;
      const to = from + random.integer(2, 5) * DAY;
      const share = random.pick([0.3, 0.8, 1]);
      const rows = all
        .filter((thing) => this.#world.timeOf(thing) >= from && this.#world.timeOf(thing) < to && random.chance(share))
        .map((thing) => (random.chance(0.15) ? this.#world.corrected(thing) : thing));
      const path = join(scene.folder, `${index}.csv`);
      writeFileSync(path, this.#world.textOf(rows));
      return { path, rows };
    });
  }

  /** The flights or trips that count. */
  get things() {
    return this.#world.counted(this.inForce.map(({ rows }) => rows));
  }

  get planes() {
    return planesOf(this.#edition);
  }

  /** Also brings the first table of planes, which must be there before the other feeds begin. */
  firstCall() {
    this.inForce = this.#files.slice(0, 2);
    return ['produce', ...this.inForce.map(({ path }) => path), '--planes', this.#writePlanes()];
  }

  /**
   * A call that has something to do: its `args`, and the files that it `adds` and `removes`. It leaves alone those of a
   * `rival`. Only a call that runs `isAlone` brings new planes, since a file that is sent meanwhile may have either.
   */
  draw(random, { rival = { adds: [], removes: [] }, isAlone = false } = {}) {
    const free = this.#files.filter((file) => ![...rival.adds, ...rival.removes].includes(file));
    const [present, absent] = [true, false].map((isIn) => free.filter((file) => this.inForce.includes(file) === isIn));
    const verb = random.pick([
      ...(absent.length > 0 ? ['produce', 'produce'] : []),
      ...(absent.length > 0 && present.length > 0 ? ['replace', 'replace'] : []),
      ...(present.length > 1 ? ['remove', 'remove'] : []),
      ...(this.inForce.length > 0 ? ['reprocess'] : []),
    ]);
    if (verb === 'reprocess') return { verb, adds: [], removes: [], args: this.#reprocess(random, isAlone) };
    const adds =
      verb === 'remove' ? [] : [...new Set([random.pick(absent), random.pick(absent)])].slice(random.integer(-2, -1));
    const removes = verb === 'produce' ? [] : [random.pick(present)];
    const paths = adds.map(({ path }) => path);
    const args =
      verb === 'remove'
        ? ['remove', removes[0].path, '--yes']
        : ['produce', ...paths, ...removes.flatMap(({ path }) => ['--replace', path])];
    return { verb, adds, removes, args };
  }

  apply({ adds, removes }) {
    this.inForce = [...this.inForce.filter((file) => ![...adds, ...removes].includes(file)), ...adds];
  }

  /** Either of two calls at once may have come first. The catalogue says which, and must show one of the two outcomes. */
  async applyInEitherOrder(calls) {
    const deployment = this.#scene.client;
    const entries = await latestOf(deployment, this.#scene.topology.catalogue, 'end');
    const found = new Catalogue(this.pipeline, entries).sources.map(({ file }) => file.name);
    const before = this.inForce;
    const paths = () => this.inForce.map(({ path }) => path);
    for (const call of calls) this.apply(call);
    if (paths().join() === found.join()) return;
    this.inForce = before;
    for (const call of calls.toReversed()) this.apply(call);
    expect(found, 'the files in force').toEqual(paths());
  }

  #reprocess(random, isAlone) {
    const args = ['reprocess', '--pipeline', this.pipeline];
    if (isAlone && this.pipeline === 'flights') {
      this.#edition++;
      return [...args, '--planes', this.#writePlanes()];
    }
    const time = this.#world.timeOf(random.pick(random.pick(this.inForce).rows));
    const dayOf = (shift) => new Date(time + shift * DAY).toISOString().slice(0, 10);
    return random.chance(0.5) ? args : [...args, '--from', dayOf(-1), '--to', dayOf(1)];
  }

  #writePlanes() {
    const path = join(this.#scene.folder, `planes-${this.#edition}.csv`);
    writeFileSync(path, ['tailnum,year', ...this.planes, ''].join('\n'));
    return path;
  }
}
