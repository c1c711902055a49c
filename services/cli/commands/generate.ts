import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { UsageError } from '../../../libs/service/errors.ts';
import { DAY_MS, EARLIEST_EVENT_MS, formatDay } from '../../../libs/streams/time.ts';
import { DEFAULT_ROWS_PER_DAY, SYNTHETIC_DATASETS, type SyntheticDataset } from '../../../libs/synthetic/datasets.ts';
import { recentFirstDay } from '../demo.ts';
import type { Invocation } from '../invocation.ts';
import { write } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';

interface Options {
  readonly days: number;
  readonly perDay?: number;
  readonly from?: string;
  readonly seed: number;
  readonly out?: string;
}

export async function run({ args, options }: Invocation<Options>): Promise<void> {
  const dataset = args[0] as SyntheticDataset;
  const { days, seed, out, perDay: rowsPerDay = DEFAULT_ROWS_PER_DAY[dataset] } = options;
  const firstDay = options.from === undefined ? recentFirstDay(days) : parseDay(options.from);
  const chunks = withProgress(SYNTHETIC_DATASETS[dataset]({ seed, firstDay, days, rowsPerDay }), days * rowsPerDay);
  if (out === undefined) for (const chunk of chunks) await write(chunk);
  else await writeFile(out, chunks);
  terminal.say(
    `Wrote synthetic ${dataset} for ${formatDay(firstDay)} to ${formatDay(firstDay + days - 1)}, seed ${seed}.`,
  );
}

function parseDay(text: string): number {
  const day = Date.parse(text) / DAY_MS;
  if (Number.isInteger(day) && formatDay(day) === text && day * DAY_MS >= EARLIEST_EVENT_MS) return day;
  throw new UsageError(`--from must be a day such as 2024-01-01, not ${JSON.stringify(text)}.`);
}

function* withProgress(chunks: Iterable<string>, expectedRows: number): Iterable<string> {
  const bar = terminal.progress('Generating');
  let rows = 0;
  try {
    for (const chunk of chunks) {
      for (let at = chunk.indexOf('\n'); at >= 0; at = chunk.indexOf('\n', at + 1)) rows++;
      bar.update(Math.min(rows / expectedRows, 1), `${rows.toLocaleString('en-US')} rows`);
      yield chunk;
    }
  } finally {
    bar.stop();
  }
}

async function writeFile(path: string, chunks: Iterable<string>): Promise<void> {
  const file = createWriteStream(path);
  const written = path.endsWith('.gz') ? pipeline(chunks, createGzip({ level: 1 }), file) : pipeline(chunks, file);
  await written.catch((error: NodeJS.ErrnoException) => {
    throw error.syscall ? new UsageError(`--out: cannot write ${path} (${error.code}).`) : error;
  });
}
