import { JOBS, PIPELINES } from '../../../libs/pipelines/index.ts';
import { tablesOf } from '../../../libs/streams/detector.ts';
import { columnsOf } from '../../../libs/streams/table.ts';
import { MemoryDeployment } from '../../../libs/topology/memory-deployment.ts';
import { readSettings } from '../../../libs/topology/settings.ts';
import { withParts } from '../../../services/producer/request.ts';
import { runInMemory } from '../../../services/producer/run-in-memory.ts';
import { type InputOptions, requestOf } from '../input-request.ts';
import type { Invocation } from '../invocation.ts';
import { type Format, printRows } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { relationNamed } from '../relations.ts';

interface Options extends InputOptions {
  readonly show: string;
  readonly format: Format;
}

export async function run({ args, options, env }: Invocation<Options>): Promise<void> {
  const relation = relationNamed(options.show);
  const table = 'source' in relation ? relation.source : relation;
  const settings = readSettings(env);
  const writers = JOBS.filter((job) => tablesOf(job).includes(table));
  const jobs = new Set(writers.map(({ name }) => name).filter((name) => settings.jobs.has(name)));
  const deployment = new MemoryDeployment({ ...settings, jobs }, { tables: [table] });
  const request = requestOf(args, options);
  await withParts(request, terminal, async (parts) => {
    const owner = PIPELINES.find((pipeline) => writers.some((job) => pipeline.jobs.includes(job)));
    if (!parts.some(({ pipeline, files }) => pipeline === owner && files.length > 0)) {
      terminal.warn(`${relation.name} comes from ${owner?.name} input, and there is none among these files.`);
    }
    await runInMemory(deployment, parts, request, terminal);
  });
  await printRows(options.format, columnsOf(relation), deployment.rowsOf(relation));
}
