import { type ProduceOptions, produce } from '../../services/producer/produce.ts';
import { kafkaStore } from '../../services/producer/kafka-store.ts';
import { type Pipeline } from '../../libs/pipelines/pipeline.ts';
import { readHistoryStatus } from '../../libs/deployment/history-status.ts';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Deployment, latestOf } from '../../libs/deployment/deployment.ts';
import { DAY_MS } from '../../libs/streams/time.ts';
import { DEFAULT_ROWS_PER_DAY, SYNTHETIC_DATASETS, type SyntheticDataset } from '../../libs/synthetic/datasets.ts';
import { hasHistory, isDemo } from '../../libs/topology/feed-record.ts';
import { type Part, type Request, withParts } from '../../services/producer/request.ts';
import { terminal } from './output/terminal.ts';

const DEMO_DAYS = 4;

/** So that even the last, delayed arrival lies in the past. */
export function recentFirstDay(days: number): number {
  return Math.floor(Date.now() / DAY_MS) - 1 - days;
}

/** Writes the demo's files, and hands them over as `withParts` does. */
export async function withDemoParts(pipelines: readonly Pipeline[], work: (parts: Part[], request: Request) => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'taxiway-demo-'));
  const file = async (dataset: SyntheticDataset): Promise<string> => {
    const path = join(folder, `synthetic-${dataset}`);
    const options = {
      seed: 1,
      firstDay: recentFirstDay(DEMO_DAYS),
      days: DEMO_DAYS,
      rowsPerDay: DEFAULT_ROWS_PER_DAY[dataset],
    };
    await writeFile(path, SYNTHETIC_DATASETS[dataset](options));
    return path;
  };
  try {
    const referencePaths = new Map([
      ['planes', [await file('planes')]],
      ['zones', [await file('zones')]],
    ]);
    const tables: Request = { paths: [await file('flights'), await file('taxi')], pipelines, referencePaths, isDemo: true };
    const text: Request = { paths: [await file('words')], pipelines, pipeline: pipelines.find(({ name }) => name === 'words'), referencePaths: new Map(), isDemo: true };
    await withParts(tables, terminal, (tableParts) =>
      withParts(text, terminal, (textParts) => work([...tableParts, ...textParts], tables)),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Another day's demo would overlap this one's days, so there is only ever one. */
export async function sendDemo(deployment: Deployment, parts: readonly Part[], request: Request, options: ProduceOptions): Promise<void> {
  const { files } = await readHistoryStatus(deployment);
  const records = [...(await latestOf(deployment, deployment.topology.feeds, 'stableEnd')).values()].filter(isDemo);
  const missing = parts.filter(({ pipeline: { name } }) => {
    const own = records.filter(({ pipeline }) => pipeline === name);
    const isThere = files.some((file) => file.pipeline === name && file.isDemo) || own.some((record) => !hasHistory(record));
    return !isThere || own.some(({ state }) => state === 'SENDING');
  });
  if (missing.length === 0) terminal.say('The demo has been sent before.');
  await produce(kafkaStore(deployment), missing, request, options);
}
