import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Deployment, latestOf } from '../../libs/deployment/deployment.ts';
import { kafkaStore } from '../../libs/deployment/kafka-store.ts';
import { type ProduceOptions, produce } from '../../libs/history/changes/produce.ts';
import { type Part, type Request, withParts } from '../../libs/history/reading/request.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { DAY_MS } from '../../libs/streams/time.ts';
import { DEFAULT_ROWS_PER_DAY, SYNTHETIC_DATASETS, type SyntheticDataset } from '../../libs/synthetic/datasets.ts';
import { hasHistory, isDemo } from '../../libs/topology/feed-record.ts';
import { terminal } from './output/terminal.ts';

const DEMO_DAYS = 4;

/** So that even the last, delayed arrival lies in the past. */
export function recentFirstDay(days: number): number {
  return Math.floor(Date.now() / DAY_MS) - 1 - days;
}

/** Writes the demo's files, and hands them over as `withParts` does. */
export async function withDemoParts(
  pipelines: readonly Pipeline[],
  work: (parts: Part[], request: Request) => Promise<void>,
): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'taxiway-demo-'));
  const firstDay = recentFirstDay(DEMO_DAYS);
  const file = async (dataset: SyntheticDataset): Promise<string> => {
    const path = join(folder, `synthetic-${dataset}`);
    const options = {
      seed: 1,
      firstDay,
      stormDay: firstDay + DEMO_DAYS - 1,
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
    const tables: Request = {
      paths: [await file('flights'), await file('taxi')],
      pipelines,
      referencePaths,
      isDemo: true,
    };
    const text: Request = {
      paths: [await file('words')],
      pipelines,
      pipeline: pipelines.find(({ name }) => name === 'words'),
      referencePaths: new Map(),
      isDemo: true,
    };
    await withParts(tables, terminal, (tableParts) =>
      withParts(text, terminal, (textParts) => work([...tableParts, ...textParts], tables)),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

type DemoState = 'sending' | 'removable' | 'without history';

/** By pipeline: whether the demo is in the tables, and how. */
async function demosIn(deployment: Deployment): Promise<Map<string, DemoState>> {
  const { feeds, catalogue } = deployment.topology;
  const demos = new Map<string, DemoState>();
  for (const [key, { file }] of await latestOf(deployment, catalogue, 'stableEnd')) {
    if (file && isDemo(file)) demos.set(key.slice(0, key.indexOf('/')), 'removable');
  }
  for (const record of [...(await latestOf(deployment, feeds, 'stableEnd')).values()].filter(isDemo)) {
    if (record.state === 'SENDING') demos.set(record.pipeline, 'sending');
    else if (!hasHistory(record)) demos.set(record.pipeline, 'without history');
  }
  return demos;
}

/** Another day's demo would overlap this one's days, so there is only ever one. */
export async function sendDemo(
  deployment: Deployment,
  parts: readonly Part[],
  request: Request,
  options: ProduceOptions,
): Promise<void> {
  const demos = await demosIn(deployment);
  const missing = parts.filter(({ pipeline }) => (demos.get(pipeline.name) ?? 'sending') === 'sending');
  if (missing.length === 0) terminal.say('The demo has been sent before.');
  await produce(kafkaStore(deployment), missing, request, options);
}

export async function mentionDemoRows(deployment: Deployment): Promise<void> {
  const demos = [...(await demosIn(deployment)).values()];
  if (demos.length === 0) return;
  const cure = demos.includes('without history')
    ? '`taxiway reset` clears them, with all else'
    : '`taxiway remove demo` clears them';
  terminal.say(`Note: the tables hold synthetic demo rows, which count in figures over all time. ${cure}.`);
}
