import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { FAULTS } from './kinds/index.ts';

const print = (line) => process.stdout.write(`${line}\n`);

function describeCounts(runs) {
  const sum = (name) => runs.reduce((total, { counts }) => total + counts[name], 0);
  return (
    `${sum('accepted')} events (${sum('liveEvents')} live), ${sum('rejected')} rejections, ${sum('rows')} rows, ` +
    `${sum('results')} result records (${sum('withdrawals')} withdrawals)`
  );
}

function describeRecoveries(recoveries) {
  const times = recoveries.map(({ seconds }) => seconds).sort((a, b) => a - b);
  if (times.length === 0) return 'no kills';
  const [median, longest] = [times[times.length >> 1], times.at(-1)].map((seconds) => seconds.toFixed(1));
  return `${times.length} kills, median ${median} s, longest ${longest} s`;
}

/** The outcome of each seed, as a line of JSON in a file, so that a later run can go on. Failures stay in it. */
export class Tally {
  #path;
  #runs;

  constructor(path) {
    this.#path = path;
    const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
    this.#runs = lines.filter(Boolean).map((line) => JSON.parse(line));
    mkdirSync(dirname(path), { recursive: true });
    print(`To go on with this run later, set TAXIWAY_FAULT_RESULTS=${path}`);
  }

  get #passed() {
    return this.#runs.filter(({ failure }) => failure === undefined);
  }

  hasPassed(seed) {
    return this.#passed.some((run) => run.seed === seed);
  }

  add(run) {
    this.#runs.push(run);
    appendFileSync(this.#path, `${JSON.stringify(run)}\n`);
    const { seed, mode, seconds, strikes, failure } = run;
    const outcome = strikes
      ? `exact in mode ${mode} after ${strikes.length} faults: ${describeCounts([run])}`
      : `FAILED: ${failure}`;
    print(`seed ${seed} (${Math.round(seconds)} s): ${outcome}`);
    const counts = this.#byKind().filter(([, count]) => count > 0);
    print(`  survived so far: ${this.#strikes().length}; ${counts.map((pair) => pair.join(' ')).join(', ')}`);
  }

  printSummary() {
    const passed = this.#passed;
    const minutes = this.#runs.reduce((total, { seconds }) => total + seconds, 0) / 60;
    const seeds = `${passed.length} seeds exact and ${this.#runs.length - passed.length} failed, in ${minutes.toFixed(1)} minutes`;
    print(`\n${seeds}. The exact ones had ${this.#strikes().length} faults: ${describeCounts(passed)}`);
    for (const [kind, count] of this.#byKind()) print(`${String(count).padStart(5)}  ${kind}`);
    const recoveries = passed.flatMap((run) => run.recoveries);
    print('From SIGKILL until every partition of the service works again:');
    print(`  Kafka and the registry well: ${describeRecoveries(recoveries.filter(({ isInOutage }) => !isInOutage))}`);
    print(`  during a fault of theirs: ${describeRecoveries(recoveries.filter(({ isInOutage }) => isInOutage))}`);
  }

  #strikes() {
    return this.#passed.flatMap((run) => run.strikes);
  }

  #byKind() {
    return Object.keys(FAULTS).map((kind) => [kind, this.#strikes().filter((strike) => strike.kind === kind).length]);
  }
}
