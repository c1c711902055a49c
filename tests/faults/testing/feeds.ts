import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCHEMA } from '../../../libs/pipelines/index.ts';
import { DAY_MS } from '../../../libs/streams/time.ts';
import { SYNTHETIC_DATASETS } from '../../../libs/synthetic/datasets.ts';
import { MemoryDeployment } from '../../../libs/topology/memory-deployment.ts';
import { withParts } from '../../../services/producer/request.ts';
import { runInMemory } from '../../../services/producer/run-in-memory.ts';

const DAYS = 8;
const ROWS_PER_DAY = 1500;
const BAD_ROW_EVERY = 97;

export const FEED_SPAN_MS = DAYS * DAY_MS;
/** Low enough for feeds this small to have anomalies all along. */
export const THRESHOLDS = { TAXIWAY_FLIGHT_PLANES: '6', TAXIWAY_TAXI_PEOPLE: '60' };

const REFERENCES = { flights: 'planes', taxi: 'zones' };

/** Writes a pipeline's synthetic events, with some rows spoilt, and its reference table. */
export function writeFeed(folder, pipeline, seed) {
  const options = { seed, firstDay: Date.UTC(2024, 2, 5) / DAY_MS, days: DAYS, rowsPerDay: ROWS_PER_DAY };
  const textOf = (dataset) => [...SYNTHETIC_DATASETS[dataset](options)].join('');
  const reference = REFERENCES[pipeline];
  const [path, referencePath] = [pipeline, reference].map((name) => join(folder, `${name}.csv`));
  const badRows = [];
  const lines = textOf(pipeline)
    .trimEnd()
    .split('\n')
    .map((line, index) => {
      if (index % BAD_ROW_EVERY !== BAD_ROW_EVERY - 1) return line;
      badRows.push(`${path}:${index + 1}`);
      return line.replace(/\d{4}-\d\d-\d\d/, 'some day');
    });
  writeFileSync(path, `${lines.join('\n')}\n`);
  writeFileSync(referencePath, textOf(reference));
  return { pipeline, path, reference, referencePath, badRows };
}

/** What the same tasks make of the feeds in one process, with no Kafka and no fault. */
export async function undisturbedAnswer(feeds, settings) {
  const progress = new Map();
  const memory = new MemoryDeployment(settings, {
    onOutput: ({ topic, key, value }) => topic === memory.topology.progress && progress.set(key, value),
  });
  const reporter = { say() {}, warn() {}, progress: () => ({ update() {}, stop() {} }) };
  const request = {
    paths: feeds.map(({ path }) => path),
    referencePaths: new Map(feeds.map(({ reference, referencePath }) => [reference, [referencePath]])),
  };
  await withParts(request, reporter, (parts) => runInMemory(memory, parts, request, reporter));
  return {
    rows: new Map(SCHEMA.tables.map((table) => [table, memory.rowsOf(table)])),
    acceptedBy: (pipeline) =>
      [...progress.values()].reduce((sum, one) => sum + (one.pipeline === pipeline ? one.accepted : 0), 0),
  };
}
