/** The program of a `threadLane`'s thread. It is an entry of the build. */
import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { type FileRecipe, withReopened } from '../../input/open-input.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { loadPipelines } from '../../topology/load-pipelines.ts';
import { chunkSink } from './chunk-sink.ts';
import { readRows } from './read-rows.ts';
import { type FromThread, failureOf, type ThreadSetup } from './thread-messages.ts';

const port = parentPort as MessagePort;
const { pipelineName, order, ...shared }: ThreadSetup = workerData;
const pipelines = await loadPipelines(process.env);
const context = { ...shared, pipeline: pipelines.find(({ name }) => name === pipelineName) as Pipeline };
const lookup = context.pipeline.source.lookup(context.references);

function post(message: FromThread): void {
  port.postMessage(message);
}

async function read(recipe: FileRecipe): Promise<FromThread> {
  const warn = (warning: string): void => post({ warning });
  const tally = await withReopened(recipe, pipelines, warn, (file) => {
    const sink = chunkSink(order, context, (piece) => post({ piece }));
    return readRows(file, context, lookup, sink, (rows, fraction) => post({ rows, fraction }));
  });
  return { tally };
}

for await (const [recipe] of on(port, 'message'))
  post(await read(recipe).catch((error: unknown) => ({ failure: failureOf(error) })));
