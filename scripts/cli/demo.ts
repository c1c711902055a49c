import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Deployment, latestOf } from '../../libs/deployment/deployment.ts';
import { words } from '../../libs/pipelines/words/pipeline.ts';
import { DAY_MS } from '../../libs/streams/time.ts';
import { DEFAULT_ROWS_PER_DAY, SYNTHETIC_DATASETS, type SyntheticDataset } from '../../libs/synthetic/datasets.ts';
import { type FeedRecord, isDemo } from '../../libs/topology/feed-record.ts';
import { type Part, type Request, withParts } from '../../services/producer/request.ts';
import { terminal } from './output/terminal.ts';

const DEMO_DAYS = 4;

/** So that even the last, delayed arrival lies in the past. */
export function recentFirstDay(days: number): number {
  return Math.floor(Date.now() / DAY_MS) - 1 - days;
}

/** Writes the demo's files, and hands them over as `withParts` does. */
export async function withDemoParts(work: (parts: Part[], request: Request) => Promise<void>): Promise<void> {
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
    const tables: Request = { paths: [await file('flights'), await file('taxi')], referencePaths, isDemo: true };
    const text: Request = { paths: [await file('words')], pipeline: words, referencePaths: new Map(), isDemo: true };
    await withParts(tables, terminal, (tableParts) =>
      withParts(text, terminal, (textParts) => work([...tableParts, ...textParts], tables)),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function demoFeeds(deployment: Deployment): Promise<FeedRecord[]> {
  return [...(await latestOf(deployment, deployment.topology.feeds, 'stableEnd')).values()].filter(isDemo);
}

export async function mentionDemoRows(deployment: Deployment): Promise<void> {
  if ((await demoFeeds(deployment)).length === 0) return;
  terminal.say(
    'Note: the tables hold synthetic demo rows, which count in figures over all time. `taxiway reset` clears them, with all else.',
  );
}
