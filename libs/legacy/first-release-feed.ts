/** Finishes a feed that the first release began. It has no history, and its records must come in the order they had. */
import { codecOf } from '../avro/codec.ts';
import { type SetAside, setAsideShape } from '../engine/task/set-aside.ts';
import { ownLane, readInLanes } from '../history/reading/lanes.ts';
import type { FileSink } from '../history/reading/read-rows.ts';
import type { DigestedFile } from '../history/reading/request.ts';
import { InputDealer } from '../history/sending/input-dealer.ts';
import { type SendOptions, sendFeed } from '../history/sending/send-feed.ts';
import { delayOf, type EventQueue } from '../history/sending/shuffled.ts';
import type { Store } from '../history/store.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { OperationError } from '../service/errors.ts';
import type { FeedEvent } from '../streams/feed.ts';
import type { FeedRecord } from '../topology/feed-record.ts';
import { SortedSpool } from './sorted-spool.ts';

/** `files` are in the order of the record's digests. */
export async function resumeFirstReleaseFeed(
  store: Store,
  pipeline: Pipeline,
  record: FeedRecord,
  files: readonly DigestedFile[],
  options: SendOptions,
): Promise<FeedRecord | undefined> {
  const { feed, startedAt, disorderMs, limit, total } = record;
  const cure = `End it with \`taxiway end-feed ${feed}\`, or start afresh with \`taxiway reset\`.`;
  const rows = (await store.references(pipeline)).rowsOf(record.references);
  if (!rows) throw new OperationError(`The reference data of feed ${feed} is gone. ${cure}`);
  const events = new SortedSpool(codecOf(pipeline.eventShape));
  const rejected = new SortedSpool(codecOf(setAsideShape));
  try {
    const { jobs } = store.topology.settings;
    const reading = { pipeline, references: rows, startedAt, jobs, reporter: options.reporter, keepsPartOfRow: true };
    const sink: FileSink<FeedEvent> = {
      check: (event) => event,
      add: (event) => events.add(event.time + delayOf(events.count, disorderMs), event),
      reject: (row) => rejected.add(0, row),
      end() {},
    };
    await readInLanes(files, [ownLane(reading, () => sink)], reading);
    if (rejected.count + Math.min(events.count, limit ?? Infinity) !== total) {
      throw new OperationError(
        `Feed ${feed} was begun by a release that read these files otherwise, and cannot go on from here. ${cure}`,
      );
    }
    // Its clock is the least over as many partitions as there were then.
    const { stages, events: topic } = store.topology.topicsOf(pipeline);
    const partitions = (stages[0]?.input ?? topic).partitions;
    const dealerAt = async (stored: FeedRecord): Promise<InputDealer> => {
      const outgoing = {
        pipeline,
        partitions,
        rejected: rowsFrom(rejected, stored.sent),
        events: eventsFrom(events, feed, stored.sent - rejected.count),
      };
      return new InputDealer(store.topology, stored, outgoing);
    };
    return await sendFeed(store, pipeline, feed, dealerAt, options);
  } finally {
    events.close();
    rejected.close();
  }
}

function queueFrom<T>(spool: SortedSpool<T>, skipped: number): Pick<EventQueue, 'due'> & { take(): T } {
  const cursor = spool.read();
  for (let left = skipped; left > 0 && cursor.current; left--) cursor.advance();
  return {
    get due() {
      return cursor.current?.key ?? Infinity;
    },
    take() {
      const { data, start, end } = cursor.current as NonNullable<typeof cursor.current>;
      const value = spool.codec.decode(Buffer.from(data.subarray(start, end)));
      cursor.advance();
      return value;
    },
  };
}

function eventsFrom(spool: SortedSpool<FeedEvent>, feed: string, skipped: number): EventQueue {
  const queue = queueFrom(spool, skipped);
  return {
    get due() {
      return queue.due;
    },
    send(append) {
      const data = spool.codec.encode({ ...queue.take(), feed });
      append(data, 0, data.length);
      return data.length;
    },
  };
}

function* rowsFrom(spool: SortedSpool<SetAside>, skipped: number): Iterator<SetAside> {
  for (const queue = queueFrom(spool, skipped); queue.due < Infinity; ) yield queue.take();
}
