/** Makes a relation's rows readable by DuckDB. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ALL_DAYS, type DaySet } from '../../engine/shuffle/day-set.ts';
import type { ChunkOf } from '../../history/catalogue/source.ts';
import type { BatchInForce } from '../../history/events/events-in-force.ts';
import { PIPELINES } from '../../pipelines/index.ts';
import { packageRoot } from '../../service/package-root.ts';
import { counted } from '../../service/reporter.ts';
import { type BoundRelation, DUCKDB_TYPES } from '../../streams/relation.ts';
import { quotedName, quotedText } from '../duckdb.ts';
import type { Workspace } from '../workspace.ts';
import { decoded } from './coded-column.ts';
import type { EventReader } from './event-reader.ts';
import { PieceBuilder, type Projection, projectionOf, typesOf } from './piece-builder.ts';
import { pieceFile } from './piece-file.ts';
import { allChunksOf, type Days, namerOf, type Piece, piecesOf } from './pieces.ts';

/** Some of the events. */
export interface Chosen {
  readonly chunks: readonly ChunkOf[];
  /** Their home days, where those are known. */
  readonly home?: DaySet;
  rowsOf(batch: BatchInForce): Int32Array;
}

export interface Wanted {
  readonly relation: BoundRelation;
  readonly columns: ReadonlySet<string>;
  /** All by default. More may be loaded. */
  readonly days?: Days;
  /** What is loaded so is not cached. */
  readonly chosen?: Chosen;
}

/** What reading a column that was not loaded fails with. It must never pass for NULL. */
export const NOT_LOADED = 'this column was not loaded';

interface Task {
  readonly piece: Piece;
  readonly path: string;
  /** Its name in the cache, for as long as it may go there. */
  name: string | undefined;
  chunksLeft: number;
  builder?: PieceBuilder;
}

/** Replaces the relation's empty table with a view of its pieces. */
export async function loadRelation(workspace: Workspace, reader: EventReader, wanted: Wanted): Promise<void> {
  const { relation, columns, chosen, days = { time: ALL_DAYS, home: chosen?.home ?? ALL_DAYS } } = wanted;
  const { cache, connection } = workspace;
  const types = typesOf(relation);
  // Parquet needs a column even where rows are only counted.
  const names = columns.size === 0 ? ['file'] : Object.keys(types).filter((name) => columns.has(name));
  const bits = Object.keys(types).reduce(
    (sum, name, at) => (names.includes(name) ? sum | (1n << BigInt(at)) : sum),
    0n,
  );

  const chunks = chosen?.chunks ?? allChunksOf(reader.holdings.sources);
  const nameOf = !chosen && isCacheable(reader) ? namerOf(chunks, saltOf(relation)) : undefined;
  const tasks = piecesOf(chunks, hasHalves(reader, relation), days).map(
    (piece): Task => ({ piece, path: workspace.newPath(), name: nameOf?.(piece), chunksLeft: piece.chunks.length }),
  );
  if (tasks.length === 0) return;
  if (names.some((name) => name === 'line' || relation.columns[name]?.detail))
    reader.checkDetails(tasks.flatMap(({ piece }) => piece.chunks));
  const missing = tasks.filter(({ name, path }) => !(name && cache.take(name, bits, path)));
  for await (const { name, path } of built(workspace, reader, projectionOf(relation, names), missing, chosen?.rowsOf))
    if (name) cache.keep(name, bits, path);

  const cells = Object.entries(types).map(([name, type]) =>
    names.includes(name)
      ? `${decoded(name, type)} AS ${quotedName(name)}`
      : `error(${quotedText(NOT_LOADED)})::${DUCKDB_TYPES[type]} AS ${quotedName(name)}`,
  );
  // Files may have more columns than these, and those are found by name.
  const files = `read_parquet([${tasks.map(({ path }) => quotedText(path))}], hive_partitioning = false)`;
  const view = quotedName(relation.name);
  await connection.run(`DROP TABLE IF EXISTS memory.main.${view}`);
  await connection.run(`CREATE OR REPLACE TEMP VIEW ${view} AS SELECT ${cells} FROM ${files}`);
}

export function hasHalves({ holdings }: EventReader, relation: BoundRelation): boolean {
  return relation.isHalf !== undefined && holdings.pipeline.sameness !== undefined;
}

/** Gives each task when its file is written. */
async function* built(
  { reporter }: Workspace,
  reader: EventReader,
  projection: Projection,
  tasks: readonly Task[],
  rowsOf?: Chosen['rowsOf'],
): AsyncIterable<Task> {
  const byChunk = new Map<string, Task[]>();
  for (const task of tasks)
    for (const { key } of task.piece.chunks) if (!byChunk.get(key)?.push(task)) byChunk.set(key, [task]);

  const bar = reporter.progress(`Reading ${projection.relation.name}`);
  let [done, rows] = [0, 0];
  try {
    for await (const all of reader.batches(tasks.flatMap(({ piece }) => piece.chunks))) {
      const batch = rowsOf ? { ...all, rows: rowsOf(all) } : all;
      for (const task of byChunk.get(batch.of.key) ?? []) {
        const builder = task.builder ?? new PieceBuilder(projection, task.piece);
        // From the cache it would come without its warning.
        if (!builder.add(batch, reader)) task.name = undefined;
        task.builder = --task.chunksLeft > 0 ? builder : undefined;
        if (task.builder) continue;
        writeFileSync(task.path, pieceFile(builder.columns, builder.rows));
        yield task;
        rows += builder.rows;
        bar.update(++done / tasks.length, counted(rows, 'row'));
      }
    }
  } finally {
    bar.stop();
  }
}

/** Nothing tells when a plug-in's code has changed. */
function isCacheable({ holdings: { pipeline, isStored } }: EventReader): boolean {
  const { enrich, relations, source } = pipeline;
  return (
    isStored && PIPELINES.some((one) => one.enrich === enrich && one.relations === relations && one.source === source)
  );
}

/** Another build may give other rows for the same events. */
function saltOf(relation: BoundRelation): string {
  const { version } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8'));
  const builtAt = statSync(fileURLToPath(import.meta.url)).mtimeMs;
  return JSON.stringify([version, builtAt, process.versions.tz, relation.name, typesOf(relation)]);
}
