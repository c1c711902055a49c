import type { Output, Topic } from '../../engine/task/task.ts';
import { OperationError } from '../../service/errors.ts';
import {
  CATALOGUE_FORMAT,
  type CatalogueEntry,
  type Change,
  type FileInForce,
  type JobSettings,
  type LiveLog,
  type MadeWith,
  type Reading,
  type Roster,
} from './catalogue-entry.ts';
import { type Source, sourceOfSegment } from './source.ts';

type Facts = Omit<CatalogueEntry, 'format'>;

const NO_FACT: CatalogueEntry = {
  format: CATALOGUE_FORMAT,
  reading: null,
  file: null,
  change: null,
  settings: null,
  madeWith: null,
  roster: null,
  segment: null,
  liveLog: null,
};

/** What is known of one pipeline's history. */
export class Catalogue {
  readonly readings = new Map<string, Reading>();
  /** Those that have begun and are not tidied away, oldest first. */
  readonly changes: Change[] = [];
  /** By service. */
  readonly settings = new Map<string, JobSettings>();
  readonly madeWith: MadeWith = { serial: 0, replayedAllAt: 0, stretches: [] };
  readonly roster: Roster | undefined;
  readonly liveLog: LiveLog = { foldedThrough: 0, unsettled: [], openRun: -1, cutClock: -Infinity, expiredDays: [] };
  /** The live events that have been put in order. `History.standing` has the latest too. */
  readonly live: Source[] = [];
  /** The files, in the order of their ranks. */
  readonly sources: readonly Source[];

  constructor(pipeline: string, entries: ReadonlyMap<string, CatalogueEntry>) {
    const files: FileInForce[] = [];
    for (const [key, { format, reading, file, change, settings, madeWith, roster, segment, liveLog }] of entries) {
      const [owner, , name = ''] = key.split('/');
      if (owner !== pipeline) continue;
      checkFormat('The catalogue of files', format, CATALOGUE_FORMAT);
      if (reading) this.readings.set(reading.id, reading);
      if (file) files.push(file);
      if (change) this.changes.push(change);
      if (settings) this.settings.set(name, settings);
      if (madeWith) this.madeWith = madeWith;
      if (roster) this.roster = roster;
      if (segment) this.live.push(sourceOfSegment(segment));
      if (liveLog) this.liveLog = liveLog;
    }
    this.changes.sort((a, b) => a.serial - b.serial);
    this.sources = this.sourcesOf(files.sort((a, b) => a.rank - b.rank));
  }

  sourcesOf(files: readonly FileInForce[]): Source[] {
    return files.map((file) => {
      const reading = this.readings.get(file.id);
      if (reading) return { file, reading };
      throw new OperationError(
        `The catalogue has lost the index of ${file.name}. Run \`taxiway reset\`, and send the files again.`,
      );
    });
  }
}

export function checkFormat(what: string, format: number, known: number): void {
  if (format > known)
    throw new OperationError(`${what} has format ${format} and this release reads ${known}; run a newer release.`);
}

/** The record that states a fact, or with null takes it back. */
export function entryOf<Kind extends keyof Facts>(
  topic: Topic<CatalogueEntry>,
  pipeline: string,
  kind: Kind,
  name: string,
  fact: Facts[Kind],
): Output<CatalogueEntry> {
  return { topic, partition: 0, key: `${pipeline}/${kind}/${name}`, value: fact && { ...NO_FACT, [kind]: fact } };
}
