/**
 * `npm run bench:state [ROWS] [KEYS-A-DAY]`: the peak memory of one aggregation task that is filled with closed rows,
 * and of one that restores them and then has a day of them replaced. Each is a process of its own, without Kafka.
 */
import { execFileSync } from 'node:child_process';
import { closeSync, fstatSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codecOf } from '../libs/avro/codec.ts';
import { wireHeader } from '../libs/avro/wire-format.ts';
import { TRIGGERS } from '../libs/engine/aggregate/trigger.ts';
import { WindowOperator } from '../libs/engine/aggregate/window-operator.ts';
import { BATCH_FORMAT, type Batch, batchShape } from '../libs/engine/shuffle/batch.ts';
import { CLAIM, claimShape, PLAIN_CLAIM } from '../libs/engine/shuffle/claims.ts';
import { Combiners } from '../libs/engine/shuffle/combiner.ts';
import { daySetOf } from '../libs/engine/shuffle/day-set.ts';
import { OperatorTask } from '../libs/engine/shuffle/operator-task.ts';
import { taskFlawsShape } from '../libs/engine/task/flaws.ts';
import { rowShape } from '../libs/engine/task/row-shape.ts';
import { setAsideShape } from '../libs/engine/task/set-aside.ts';
import { NODE_FLAGS } from '../libs/service/node-flags.ts';
import { aggregate, DAY_MS, daysIn, HOUR_MS } from '../libs/streams/index.ts';
import { Random } from '../libs/synthetic/random.ts';

const FIRST_DAY = 20_000;
const EVENTS_PER_STEP = 20_000;
const [rows = 5_000_000, keys = 10_000] = process.argv.slice(2, 4).map(Number);
const [phase, changelog = join(tmpdir(), `taxiway-state-${process.pid}`)] = process.argv.slice(4);
const days = Math.ceil(rows / keys);

const job = aggregate<{ time: number; route: string; delay: number }>({
  name: 'route-daily',
  doc: 'Synthetic routes.',
  key: { route: ({ route }) => route, day: daysIn('America/Chicago') },
  measures: { flights: 'count', delay: { sum: ({ delay }) => delay }, worst: { max: ({ delay }) => delay } },
});

function taskOn(state: Map<string, Buffer>): OperatorTask {
  const topic = { name: '', keep: 'log', partitions: 1 } as const;
  const results = { ...topic, shape: rowShape(job.table) };
  const options = {
    pipeline: '',
    kind: 'aggregate' as const,
    flaws: { ...topic, shape: taskFlawsShape },
    versions: {},
    input: { ...topic, shape: batchShape },
    rejected: { ...topic, shape: setAsideShape },
    operators: [new WindowOperator(job, TRIGGERS.A, state)],
    topicOf: () => results,
  };
  return new OperatorTask(options, { partition: 0, state, schemas: { schemaOf: () => batchShape.schema } });
}

/** Sends a feed with two events for each key and day, on either side of UTC's midnight, so each row has two shares. */
function send(task: OperatorTask, serial: number, dayCount: number, log: number): void {
  const random = new Random(serial);
  const deliver = (part: Partial<Batch>): void => {
    const batch = { format: BATCH_FORMAT, feed: `${serial}`, upstream: 0, clock: -Infinity, job: '', ...part };
    const data = Buffer.concat([wireHeader(1), codecOf(batchShape).encode({ payload: Buffer.alloc(0), ...batch })]);
    task.process({ offset: 0, timestamp: 0, data, start: 0, end: data.length });
  };
  const commit = (): void => {
    for (let hasMore = true; hasMore; ) {
      const step = task.flush();
      const lines = Array.from(step.changes, ([key, value]) => `${key}\t${value?.toString('base64') ?? ''}\n`);
      writeSync(log, lines.join(''));
      hasMore = step.hasMore;
    }
  };
  const claim = {
    serial,
    days: daySetOf([[FIRST_DAY, FIRST_DAY + dayCount]]),
    upstreams: 1,
    ...PLAIN_CLAIM,
    clock: -Infinity,
  };
  deliver({ job: CLAIM, payload: codecOf(claimShape).encode(claim) });
  const combiners = new Combiners([job]);
  for (let time = FIRST_DAY * DAY_MS + 14 * HOUR_MS, half = 0; half < 2 * dayCount; half++, time += 12 * HOUR_MS) {
    for (let key = 1; key <= keys; key++) {
      const route = (Math.imul(key, 0x9e3779b1) >>> 0).toString(36);
      combiners.add({ time, route, delay: random.integer(0, 300) }, time, false);
      if (key % EVENTS_PER_STEP !== 0 && key < keys) continue;
      for (const { payload } of combiners.all.flatMap((one) => one.drain(1))) deliver({ job: job.name, payload });
      deliver({ clock: time });
      commit();
    }
  }
  deliver({ clock: Infinity });
  commit();
}

/** Reads the whole log, as a restore does before Kafka has compacted it. */
function restore(log: number): Map<string, Buffer> {
  const state = new Map<string, Buffer>();
  const chunk = Buffer.alloc(1 << 20);
  for (let at = 0; at < fstatSync(log).size; ) {
    const end = chunk.lastIndexOf('\n', readSync(log, chunk, 0, chunk.length, at) - 1) + 1;
    for (let start = 0; start < end; ) {
      const [tab, stop] = [chunk.indexOf(9, start), chunk.indexOf(10, start)];
      const key = chunk.toString('utf8', start, tab);
      if (stop === tab + 1) state.delete(key);
      else state.set(key, Buffer.from(chunk.toString('latin1', tab + 1, stop), 'base64'));
      start = stop + 1;
    }
    at += end;
  }
  return state;
}

if (phase === undefined) {
  try {
    for (const next of ['fill', 'restore']) {
      const args = [process.argv[1] as string, String(rows), String(keys), next, changelog];
      execFileSync(process.execPath, [...NODE_FLAGS, ...args], { stdio: 'inherit' });
    }
  } finally {
    rmSync(changelog, { force: true });
  }
} else {
  const log = openSync(changelog, 'a+');
  const task = taskOn(restore(log));
  send(task, phase === 'fill' ? 1 : 2, phase === 'fill' ? days : 1, log);
  closeSync(log);
  const { maxRSS, userCPUTime } = process.resourceUsage();
  const size = task.gauges().state[0];
  console.log(
    `${phase}: ${size?.rows} rows in ${Math.round((size?.bytes ?? 0) / 1e6)} MB of state, ` +
      `peak resident memory ${Math.round((maxRSS * 1024) / 1e6)} MB, ${Math.round(userCPUTime / 1e6)} s of CPU`,
  );
}
