import { randomBytes } from 'node:crypto';
import type { LiveOrigin } from '../../engine/enrich/stored-changes.ts';
import { daySetOf, union, utcDay } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { ChunkIndex, LiveLog, Segment } from '../catalogue/catalogue-entry.ts';
import { type ChunkStore, chunkKey, chunksOfAll, type Source, sourceOfSegment } from '../catalogue/source.ts';
import { type LiveRow, packRows, rowsIn } from './live-rows.ts';

/** Merging stops here, as a correction rewrites its whole segment. */
const FULL_EVENTS = 12_000;
/** A segment is merged into one that is at least this share of it, so each event is rewritten only a few times. */
const MERGED_SHARE = 1 / 4;

/** A rewrite of some of the live events' segments, in memory. */
export class LiveEdit {
  readonly pipeline: Pipeline;
  readonly catalogue: Catalogue;
  readonly chunks: ChunkStore;
  readonly log: LiveLog;
  /** The segments that stay as they are. */
  readonly kept: Set<Source>;
  /** What is to be written in place of the others. */
  rows: LiveRow[] = [];

  constructor(pipeline: Pipeline, catalogue: Catalogue, chunks: ChunkStore) {
    this.pipeline = pipeline;
    this.catalogue = catalogue;
    this.chunks = chunks;
    this.log = { ...catalogue.liveLog };
    this.kept = new Set(catalogue.live);
  }

  /** Takes segments apart, and puts their rows before those that are there. */
  async open(sources: readonly Source[]): Promise<void> {
    const chunks = chunksOfAll(sources);
    await this.chunks.load(chunks);
    for (const source of sources) this.kept.delete(source);
    const rows = chunks.flatMap(({ key, source }) =>
      rowsIn(this.pipeline, this.chunks.get(key), source.live as Segment),
    );
    this.rows = rows.concat(this.rows);
  }

  /** The results of these days are wrong until a change with a higher serial has made them anew. */
  unsettle(serial: number, { sumDays, spanDays }: Omit<LiveLog['unsettled'][number], 'serial'>): void {
    const known = this.log.unsettled.find((one) => one.serial === serial);
    const days = { sumDays: union(sumDays, known?.sumDays ?? []), spanDays: union(spanDays, known?.spanDays ?? []) };
    this.log.unsettled = [...this.log.unsettled.filter((one) => one !== known), { serial, ...days }];
  }

  unsettleRows(rows: readonly LiveRow[]): void {
    const { span } = this.pipeline;
    for (const serial of new Set(rows.map(({ origin }) => origin.serial))) {
      const events = rows.filter(({ origin }) => origin.serial === serial).map(({ event }) => event);
      const sumDays = daySetOf(events.map(({ time }) => [utcDay(time), utcDay(time)]));
      const spanDays = span ? daySetOf(events.map((one) => [utcDay(span.from(one)), utcDay(span.through(one))])) : [];
      this.unsettle(serial, { sumDays, spanDays: union(sumDays, spanDays) });
    }
  }

  /** Takes small segments in, so that a day has few. A day that is not being written to ends with one of each kind. */
  async merge(openRun: number): Promise<void> {
    const kindOf = this.#kindsOf(openRun);
    const sizes = new Map<string, number>();
    for (const { event, origin } of this.rows) {
      const kind = kindOf(event.time, origin);
      sizes.set(kind, (sizes.get(kind) ?? 0) + 1);
    }
    const small = new Map<string, Source[]>();
    for (const source of [...this.kept].sort((a, b) => indexOf(a).events - indexOf(b).events)) {
      const kind = kindOf(indexOf(source).first, source.live as Segment);
      if (indexOf(source).events < FULL_EVENTS && !small.get(kind)?.push(source)) small.set(kind, [source]);
    }
    const merged: Source[] = [];
    for (const [kind, sources] of small) {
      let size = sizes.get(kind) ?? (sources.length > 1 ? Infinity : 0);
      for (const source of sources) {
        if (size < MERGED_SHARE * indexOf(source).events) break;
        size += indexOf(source).events;
        merged.push(source);
      }
    }
    await this.open(merged);
  }

  /** The new segments, each with its chunk. Their offsets are not known yet. */
  *pack(openRun: number): Iterable<{ readonly source: Source; readonly key: string; readonly data: Uint8Array }> {
    const kindOf = this.#kindsOf(openRun);
    const groups = new Map<string, LiveRow[]>();
    for (const row of this.rows) {
      const kind = kindOf(row.event.time, row.origin);
      if (!groups.get(kind)?.push(row)) groups.set(kind, [row]);
    }
    for (const rows of groups.values()) {
      const most = (read: (row: LiveRow) => number): number => rows.reduce((max, row) => Math.max(max, read(row)), 0);
      const origin = {
        ...(rows[0] as LiveRow).origin,
        run: most((row) => row.origin.run),
        serial: most((row) => row.origin.serial),
      };
      const storedAt = most(({ writtenAt }) => writtenAt);
      for (const { index, data, eventsByHomeDay } of packRows(this.pipeline, rows, true)) {
        const id = `live-${randomBytes(5).toString('hex')}`;
        const things = Object.fromEntries(eventsByHomeDay);
        const reading = { id, storedAt, isWhole: true, chunks: [index], things, rejected: {}, rejectedPages: [] };
        yield { source: sourceOfSegment({ ...origin, reading }), key: chunkKey(id, 0), data };
      }
    }
  }

  /** Events may share a segment if no replay, now or later, has to tell them apart. */
  #kindsOf(openRun: number): (time: number, origin: LiveOrigin) => string {
    const { changes } = this.catalogue;
    const firstOpenRun = Math.min(openRun, ...changes.map(({ plan }) => plan?.openRun ?? -1));
    const kinds = new Map<LiveOrigin, string>();
    return (time, origin) => {
      if (!kinds.has(origin)) {
        const { run, serial, references, isLate } = origin;
        const passed = changes.filter((change) => change.serial <= serial).length;
        kinds.set(origin, JSON.stringify([run < firstOpenRun ? -1 : run, passed, references, isLate]));
      }
      return utcDay(time) + (kinds.get(origin) as string);
    };
  }
}

export function indexOf({ reading }: Source): ChunkIndex {
  return reading.chunks[0] as ChunkIndex;
}
