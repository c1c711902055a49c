/** Input for a pipeline that has no formats and takes any text. */
import type { EventSource } from '../pipelines/event-source.ts';
import type { Column } from '../pipelines/input/cells.ts';
import type { TableFormat } from '../pipelines/input/format.ts';
import type { FeedEvent } from '../streams/feed.ts';
import { Rejection } from '../streams/rejection.ts';
import { containerOf } from './files/container.ts';
import { contentOf } from './files/content.ts';
import type { StoredFile } from './files/stored-file.ts';
import { readLines } from './read-lines.ts';
import type { ItemSink } from './read-table.ts';
import type { Warn } from './rows.ts';

export interface TextLookup {
  readonly lookup: unknown;
  readonly writtenAt: number;
}

export function isText(head: Buffer): boolean {
  return containerOf(head) === undefined && !head.subarray(0, 1024).includes(0);
}

/** A table of which one column's cells stand for the lines. */
export function textColumnFormat(source: EventSource, name: string): TableFormat<FeedEvent, TextLookup> {
  return {
    name: 'a table with text',
    columns: { text: [name] },
    needs: () => ['text'],
    parse(row, at, _dates, { lookup, writtenAt }): FeedEvent[] {
      const text = row.text((at.text as Column).index);
      const event = text === '' ? undefined : source.parseLine(text, lookup, writtenAt)?.event;
      return event ? [event] : [];
    },
  };
}

export async function readText(
  file: StoredFile,
  source: EventSource,
  { lookup, writtenAt }: TextLookup,
  sink: ItemSink<FeedEvent>,
  warn: Warn,
): Promise<void> {
  let rowsRead = 0;
  let fraction = 0;
  const content = contentOf(file, (done) => (fraction = done));
  for await (const lines of readLines(content, warn, file.name)) {
    for (const line of lines) {
      let event: FeedEvent | undefined;
      try {
        event = source.parseLine(line.text, lookup, writtenAt)?.event;
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        sink.reject(error, line);
      }
      if (event) sink.event(event, line);
    }
    rowsRead += lines.length;
    await sink.progress(rowsRead, fraction);
  }
  await sink.progress(rowsRead, 1);
}
