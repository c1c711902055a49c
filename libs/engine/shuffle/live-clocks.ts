import * as avro from '../../avro/shape.ts';

const positionShape = avro.record('LivePosition', 'How far the live feed has come on one input partition.', {
  run: avro.long,
  clock: avro.double,
});

export const liveClocksShape = avro.record('LiveClocks', "The live feed's clocks after the repartition.", {
  upstreams: avro.array(positionShape),
  runs: avro.field(avro.array(avro.long), 'Those that have been heard of and have not ended, in order.'),
});

type Position = avro.TypeOf<typeof positionShape>;
type Stored = avro.TypeOf<typeof liveClocksShape>;

/** Merges the clocks of the live feed. A partition that is in one run has ended all earlier ones, and begun no later. */
export class LiveClocks {
  readonly #upstreams: Position[];
  #runs: number[];

  constructor({ upstreams, runs }: Stored) {
    this.#upstreams = upstreams;
    this.#runs = runs;
  }

  get runs(): readonly number[] {
    return this.#runs;
  }

  timeOf(run: number): number {
    const least = this.#least();
    if (least.run === run) return least.clock;
    return least.run > run ? Infinity : -Infinity;
  }

  /** Returns whether this was news. To hear of a partition is to hear of all below it. */
  advance(run: number, upstream: number, clock: number): boolean {
    const known = this.#upstreams.length;
    // One that is added holds the clock where it is, and does not take it back.
    while (this.#upstreams.length <= upstream) this.#upstreams.push(this.#least());
    const isNewRun = !this.#runs.includes(run);
    if (isNewRun) this.#runs = [...this.#runs, run].sort((a, b) => a - b);
    const hasMoved = isBefore(this.#upstreams[upstream] as Position, { run, clock });
    if (hasMoved) this.#upstreams[upstream] = { run, clock };
    return hasMoved || isNewRun || this.#upstreams.length > known;
  }

  /** Forgets the runs that have ended, and gives what is to be stored. */
  settle(): Stored {
    this.#runs = this.#runs.filter((run) => this.timeOf(run) < Infinity);
    return { upstreams: this.#upstreams, runs: this.#runs };
  }

  #least(): Position {
    return this.#upstreams.reduce((least, position) => (isBefore(position, least) ? position : least));
  }
}

function isBefore(a: Position, b: Position): boolean {
  return a.run === b.run ? a.clock < b.clock : a.run < b.run;
}
