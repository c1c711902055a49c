/** The edits of live events, as they are stored. */
import { daySetOf, union, utcDay } from '../../engine/shuffle/day-set.ts';
import { entryOf } from '../catalogue/catalogue.ts';
import type { Segment } from '../catalogue/catalogue-entry.ts';
import { withStretch } from '../catalogue/job-settings.ts';
import { type ChunkStore, chunksOfAll, daysOf, type Source, storedOf } from '../catalogue/source.ts';
import { CHUNK_FORMAT } from '../chunks/chunk.ts';
import type { History, Snapshot } from '../history.ts';
import { fold, unsettleMeetings } from '../live/fold.ts';
import { indexOf, LiveEdit } from '../live/live-edit.ts';
import { marginDaysOf, reachOf } from '../plan/stretches.ts';
import type { Draft } from '../store.ts';

/** A transaction of a few megabytes. */
const EVENTS_PER_FOLD = 50_000;

export interface Upkeep {
  readonly history: History;
  lend(): ChunkStore;
  /** The earliest run of the live feed that a partition is still in. */
  openRun(): number;
  /** Lets other work of the process run. */
  takeTurns(): Promise<void>;
}

/** Moves all the pieces of live events that are there now into segments. */
export async function foldLive(upkeep: Upkeep): Promise<void> {
  const { store, topics, pipeline } = upkeep.history;
  const end = await store.endOf(topics.live);
  let { foldedThrough } = (await upkeep.history.look()).catalogue.liveLog;
  while (foldedThrough < end) {
    foldedThrough = await editLive(upkeep, async (edit, { catalogue, settings }, draft) => {
      const fresh = await fold(edit, store, topics.live, EVENTS_PER_FOLD);
      if (fresh.length === 0) return;
      await upkeep.takeTurns();
      const reach = reachOf(pipeline, [settings]);
      unsettleMeetings(edit, fresh, reach && marginDaysOf(reach));
      await edit.merge(upkeep.openRun());
      const partlyDays = daySetOf([...new Set(fresh.map(({ event }) => utcDay(event.time)))].map((day) => [day, day]));
      const eventDays = union(partlyDays, daysOf(chunksOfAll([...catalogue.live, ...catalogue.sources])));
      const stretches = withStretch(catalogue.madeWith.stretches, settings, { days: [], partlyDays, eventDays });
      if (JSON.stringify(stretches) === JSON.stringify(catalogue.madeWith.stretches)) return;
      draft.add(entryOf(store.topology.catalogue, pipeline.name, 'madeWith', '', { ...catalogue.madeWith, stretches }));
    });
  }
}

/** Returns how far the pieces are folded. */
export function editLive(
  upkeep: Upkeep,
  work: (edit: LiveEdit, snapshot: Snapshot, draft: Draft) => Promise<void> | void,
): Promise<number> {
  const { history } = upkeep;
  const { store, topics, pipeline } = history;
  const { catalogue: topic } = store.topology;
  return history.exclusively(async (snapshot, draft) => {
    const edit = new LiveEdit(pipeline, snapshot.catalogue, upkeep.lend());
    await work(edit, snapshot, draft);
    let offset = await store.endOf(topics.history);
    for (const { source, key, data } of edit.pack(upkeep.openRun())) {
      indexOf(source).offset = offset++;
      draft.add({ topic: topics.history, partition: 0, key, value: { format: CHUNK_FORMAT, data } });
      draft.add(entryOf(topic, pipeline.name, 'segment', source.file.id, source.live as Segment));
      await upkeep.takeTurns();
    }
    const gone: Source[] = snapshot.catalogue.live.filter((source) => !edit.kept.has(source));
    for (const { reading } of gone) {
      draft.add(entryOf(topic, pipeline.name, 'segment', reading.id, null));
      for (const { key } of storedOf(reading)) draft.add({ topic: topics.history, partition: 0, key, value: null });
    }
    draft.add(entryOf(topic, pipeline.name, 'liveLog', '', edit.log));
    await draft.commit();
    return edit.log.foldedThrough;
  });
}
