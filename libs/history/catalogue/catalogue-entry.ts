/** The records of the topic that says which files are in force. */
import * as avro from '../../avro/shape.ts';
import { daySetShape } from '../../engine/shuffle/day-set.ts';

/** Avro lets a schema define each name only once, so a second use of a record gets a prefix. */
function renamed<T>(prefix: string, { schema }: avro.Shape<T>): avro.Shape<T> {
  const rename = (_key: string, part: { type?: unknown; name?: string } | null): unknown =>
    part?.type === 'record' ? { ...part, name: prefix + part.name } : part;
  return { schema: JSON.parse(JSON.stringify(schema), rename) };
}

const chunkShape = avro.record('ChunkIndex', "Where some of a file's events are, all of one UTC day.", {
  events: avro.int,
  first: avro.field(avro.instant, 'The time of the earliest.'),
  last: avro.instant,
  spanFrom: avro.field(avro.instant, 'The earliest instant that detectors take from them.'),
  spanThrough: avro.instant,
  homeDays: avro.field(daySetShape, 'The calendar days of their flights or trips.'),
  offset: avro.field(avro.long, 'Its record in the history topic is at or after this.'),
});
export type ChunkIndex = avro.TypeOf<typeof chunkShape>;

const readingShape = avro.record('Reading', 'The stored events of one file.', {
  id: avro.field(avro.string, 'Its chunks have the keys `<id>/0`, `<id>/1` and so on.'),
  storedAt: avro.instant,
  isWhole: avro.field(avro.boolean, 'False until it comes into force. Till then its chunks may be missing.'),
  chunks: avro.array(chunkShape),
  things: avro.field(avro.map(avro.long), 'Its events by calendar day, in days since 1970.'),
  rejected: avro.field(avro.map(avro.long), 'Rows, by reason.'),
  rejectedPages: avro.field(
    avro.array(avro.long),
    'The offsets of `<id>/rejected-0` and so on, which hold those rows.',
  ),
});
export type Reading = avro.TypeOf<typeof readingShape>;

/** Events are in the order of their time, then of their chunk, then of their row in it. */
const placeShape = avro.record('Place', "A place among a file's events.", {
  time: avro.instant,
  chunk: avro.int,
  row: avro.int,
  before: avro.field(avro.long, 'How many events lie before it.'),
});
export type Place = avro.TypeOf<typeof placeShape>;

const fileShape = avro.record('File', 'A file in force.', {
  id: avro.field(avro.string, 'That of its reading.'),
  rank: avro.field(avro.long, 'A file with a higher one was sent later.'),
  feed: avro.string,
  name: avro.string,
  digest: avro.string,
  replaces: avro.field(avro.boolean, "Whether it replaces what earlier files have too. With `--again` it doesn't."),
  end: avro.optional(placeShape, 'Only the events before this are in force.'),
  readWith: avro.field(avro.array(avro.string), 'The versions of reference data with which its rows were read.'),
  readingOptions: avro.string,
  references: avro.array(
    avro.record('ReferencesInUse', 'The reference data with which some of its days count.', {
      days: daySetShape,
      versions: avro.array(avro.string),
    }),
  ),
});
export type FileInForce = avro.TypeOf<typeof fileShape>;

const settingsShape = avro.record('JobSettings', "The settings on which a pipeline's results depend.", {
  jobs: avro.field(avro.map(avro.int), 'Those that are on, each with the number of its columns.'),
  parameters: avro.map(avro.double),
  versions: avro.field(avro.map(avro.string), 'Of the code of the jobs that are on, where that is known.', {}),
});
export type JobSettings = avro.TypeOf<typeof settingsShape>;

const rosterShape = avro.record('Roster', 'The jobs that enrichment has, on or off, and those that it has lost.', {
  jobs: avro.array(
    avro.record('KnownJob', 'A job of the deployment.', {
      name: avro.string,
      isOfPlugin: avro.boolean,
      isAbsent: avro.field(avro.boolean, 'Whether the services now run without it.'),
      tables: avro.array(avro.string),
    }),
  ),
  inputs: avro.array(
    avro.record('ServiceInput', 'A topic after enrichment, for which a command must wait.', {
      service: avro.string,
      name: avro.string,
      partitions: avro.int,
    }),
  ),
});
export type Roster = avro.TypeOf<typeof rosterShape>;

const planShape = avro.record('Plan', 'What enrichment replays for a change.', {
  sumDays: avro.field(daySetShape, 'Its part of the aggregates: what the events of these days add.'),
  findingDays: avro.field(daySetShape, "Its part of the detectors' tables."),
  readDays: avro.field(daySetShape, 'The events that it needs for both.'),
  liveDays: avro.field(daySetShape, "The live feed's part of the detectors' tables from now on."),
  liveReadDays: avro.field(daySetShape, 'The events that the live feed needs for that.'),
  openRun: avro.field(avro.long, 'The run of the live feed that was open.'),
  files: avro.field(avro.array(renamed('Plan', fileShape)), 'Those that it reads, in the order of their ranks.'),
  versions: avro.field(avro.map(avro.string), 'Of the jobs that run.'),
});
export type Plan = avro.TypeOf<typeof planShape>;

const changeShape = avro.record('Change', 'A change that has begun, with all that is needed to finish it.', {
  feed: avro.string,
  serial: avro.long,
  command: avro.field(avro.string, 'What was asked for; the same request finishes it. Empty once that has ended.'),
  files: avro.field(
    avro.array(renamed('Change', fileShape)),
    'Those in force after it that its sending reads, in the order of their ranks.',
  ),
  news: avro.array(
    avro.record('News', 'A file whose events go to the input topic.', {
      id: avro.string,
      from: avro.optional(renamed('News', placeShape), 'Those before this went there with an earlier feed.'),
    }),
  ),
  sumDays: avro.field(daySetShape, 'The UTC days whose events it changes, or that it was asked to make anew.'),
  partitions: avro.field(avro.int, 'Of the input topic when it began.'),
  isCancelled: avro.field(avro.boolean, 'A later change has taken over all of it, so it only has to be ended.'),
  findingDays: avro.field(daySetShape, 'Only in the second release, whose commands replayed: its findings.'),
  readDays: avro.field(daySetShape, 'Only in the second release: the events that it needed.'),
  jobs: avro.field(avro.array(avro.string), 'Only in the second release: those that it ran.'),
  isDirect: avro.field(avro.boolean, 'Only in the second release: whether its replay had a clock of its own.'),
  isReplayedByServices: avro.field(avro.boolean, 'False in the second release.', false),
  spanDays: avro.field(daySetShape, 'The days that detectors take from the events that come or go.', []),
  homeDays: avro.field(daySetShape, 'The calendar days of the flights or trips that come or go.', []),
  onlyJobs: avro.field(avro.array(avro.string), 'The aggregates that it is for; empty for all jobs.', []),
  removesLive: avro.field(daySetShape, 'The calendar days whose live events it takes out.', []),
  references: avro.optional(avro.array(avro.string), 'The reference data that the live events of its days get.'),
  plan: avro.optional(planShape, 'Enrichment adds it.'),
});
export type Change = avro.TypeOf<typeof changeShape>;

const madeWithShape = avro.record('MadeWith', 'What made the stored results.', {
  serial: avro.field(avro.long, 'How many changes there have been.'),
  replayedAllAt: avro.field(avro.instant, 'When all days were last replayed; 0 if never.'),
  stretches: avro.array(
    avro.record('Stretch', 'Days made with the same settings.', {
      days: daySetShape,
      settings: renamed('Stretch', settingsShape),
    }),
  ),
});
export type MadeWith = avro.TypeOf<typeof madeWithShape>;

const liveOriginFields = {
  run: avro.long,
  serial: avro.field(avro.long, 'Of the last change before them.'),
  references: avro.array(avro.string),
  isLate: avro.field(avro.boolean, 'Whether detectors skip them.'),
};

const segmentShape = avro.record('Segment', 'One chunk of live events.', {
  ...liveOriginFields,
  reading: avro.field(renamed('Live', readingShape), 'It was stored when the last of them was written.'),
});
export type Segment = avro.TypeOf<typeof segmentShape>;

const liveLogShape = avro.record('LiveLog', 'How far the live events have been put in order.', {
  foldedThrough: avro.field(avro.long, 'The pieces before this offset are in segments.'),
  unsettled: avro.array(
    avro.record('Unsettled', 'Days whose results need a change that is later than this serial.', {
      serial: avro.long,
      sumDays: daySetShape,
      spanDays: daySetShape,
    }),
  ),
  openRun: avro.field(avro.long, 'The run whose detectors the last change has brought up to date, or -1.'),
  cutClock: avro.field(avro.double, 'Its clock at that change.'),
  expiredDays: avro.field(daySetShape, 'UTC days whose live events are counted, and are no longer kept.'),
});
export type LiveLog = avro.TypeOf<typeof liveLogShape>;

/** Raise this when an older release could not act rightly on an entry. */
export const CATALOGUE_FORMAT = 2;

/** The key is `<pipeline>/<field>/<name>`, and that one field is set. */
export const catalogueEntryShape = avro.record('CatalogueEntry', 'One fact about the history of a pipeline.', {
  format: avro.int,
  reading: avro.optional(readingShape, 'Named by its id.'),
  file: avro.optional(fileShape, 'Named by its id.'),
  change: avro.optional(changeShape, 'Named by its feed.'),
  settings: avro.optional(settingsShape, 'Those with which a service last started; named by the service.'),
  madeWith: avro.optional(madeWithShape, 'There is one, with an empty name.'),
  roster: avro.optional(rosterShape, 'There is one, with an empty name.'),
  segment: avro.optional(segmentShape, 'Named by the id of its reading.'),
  liveLog: avro.optional(liveLogShape, 'There is one, with an empty name.'),
});
export type CatalogueEntry = avro.TypeOf<typeof catalogueEntryShape>;

export const livePieceShape = avro.record('LivePiece', 'Live events that one step of enrichment has counted.', {
  format: avro.field(avro.int, 'The version of the layout of `data`, which is a chunk.'),
  ...liveOriginFields,
  data: avro.bytes,
});
export type LivePiece = avro.TypeOf<typeof livePieceShape>;

export const historyChunkShape = avro.record(
  'HistoryChunk',
  "Some of a file's events, in columns; or of its rejected rows.",
  {
    format: avro.field(avro.int, 'The version of the layout of `data`.'),
    data: avro.bytes,
  },
);
export type HistoryChunk = avro.TypeOf<typeof historyChunkShape>;
