import { withOpenParts } from '../../../libs/history/reading/request.ts';
import { MemoryDeployment } from '../../../libs/memory/memory-deployment.ts';
import { runInMemory } from '../../../libs/memory/run-in-memory.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { tablesOf } from '../../../libs/streams/detector.ts';
import { relationNamed } from '../../../libs/topology/relation-named.ts';
import { jobsOf } from '../../../libs/topology/schema.ts';
import { readSettings } from '../../../libs/topology/settings.ts';
import { type InputOptions, pathsOf, requestOf } from '../input-request.ts';
import type { Invocation } from '../invocation.ts';
import { type OutputOptions, printedColumnsOf, printRows } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';

interface Options extends InputOptions, OutputOptions {
  readonly show: string;
}

export async function run({ args, options, env, pipelines }: Invocation<Options>): Promise<void> {
  const relation = relationNamed(options.show, pipelines);
  const table = 'source' in relation ? relation.source : relation;
  const settings = readSettings(env, pipelines);
  const writers = jobsOf(pipelines).filter((job) => tablesOf(job).includes(table));
  const jobs = new Set(writers.map(({ name }) => name).filter((name) => settings.jobs.has(name)));
  // One process gains nothing from partitions, and the results are the same.
  const deployment = new MemoryDeployment({ ...settings, jobs, partitions: 1 }, { tables: [table] });
  const request = requestOf(pathsOf(args, options), options, pipelines);
  if (request.paths.length === 0) throw new UsageError('Name the files or folders to read, or - for standard input.');
  await withOpenParts(request, terminal, async (parts) => {
    const owner = pipelines.find((pipeline) => writers.some((job) => pipeline.jobs.includes(job)));
    if (!parts.some(({ pipeline, files }) => pipeline === owner && files.length > 0)) {
      terminal.warn(`${relation.name} comes from ${owner?.name} input, and there is none among these files.`);
    }
    const events = await runInMemory(deployment, parts, request, terminal);
    for (const { name } of writers.filter((job) => !jobs.has(job.name))) {
      const count = counted((owner && events.get(owner)) ?? 0, 'event');
      terminal.warn(`The job ${name} is off, so ${relation.name} lacks its rows for ${count}. --jobs switches it on.`);
    }
  });
  await printRows(options, printedColumnsOf(relation), deployment.rowsOf(relation));
}
