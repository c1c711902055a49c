/** What is stored for one row of an aggregate. */
import * as avro from '../../avro/shape.ts';
import { packTotals } from './packed-totals.ts';

/** The amounts of the job's measures, in their order. Those of measures that were added later may be missing. */
const sumsShape = avro.array(avro.long);

const originFields = {
  day: avro.optional(avro.int, 'The UTC day of the events if they are in history, so that a claim can replace them.'),
  serial: avro.field(avro.long, 'Of the change that brought them, or that they came after.'),
};

const shareShape = avro.record('Share', 'What some events add to a row.', {
  ...originFields,
  totals: avro.field(avro.string, 'Their sums and tallies, as `packTotals` gives them.'),
  isLive: avro.field(avro.boolean, "Whether an unfinished change has replayed them from the live feed's open run."),
});
export type Share = avro.TypeOf<typeof shareShape>;

const secondShownFields = { sums: sumsShape, isFinal: avro.boolean };

const shownShape = avro.record('Shown', 'What a record said.', {
  ...secondShownFields,
  figures: avro.field(avro.string, 'As JSON, if the job has tallies; otherwise the sums tell them.'),
});

interface Fields<OneShare, Shown> {
  key: string;
  window: number;
  end: number;
  revision: number;
  hasFired: boolean;
  shown: Shown | null;
  settled: OneShare[];
  open: { feed: string; shares: OneShare[] }[];
}

function rowShapeOf<OneShare, Shown>(
  share: avro.Shape<OneShare>,
  shown: avro.Shape<Shown>,
): avro.Shape<Fields<OneShare, Shown>> {
  return avro.record('RowState', 'One row of an aggregate. One that is withdrawn stays, for its revision.', {
    key: avro.string,
    window: avro.long,
    end: avro.instant,
    revision: avro.long,
    hasFired: avro.field(avro.boolean, 'Whether its ON_TIME record has been sent.'),
    shown: avro.optional(shown, 'What its latest record said; null if there is none, or that is a tombstone.'),
    settled: avro.field(avro.array(share), 'From feeds whose clocks have passed the end.'),
    open: avro.array(
      avro.record('OpenFeed', 'A feed that is short of the end.', { feed: avro.string, shares: avro.array(share) }),
    ),
  });
}

export const rowStateShape = rowShapeOf(shareShape, shownShape);
export type RowState = avro.TypeOf<typeof rowStateShape> & {
  /** Not stored. At least the sizes of all its sums together, which spares most rows the check for overflow. */
  weight?: number;
};

/** The layout of state format 2. */
export const secondRowStateShape = rowShapeOf(
  avro.record('Share', 'What some events add to a row.', { ...originFields, sums: sumsShape }),
  avro.record('Shown', 'What a record said.', secondShownFields),
);

export function fromSecondLayout(old: avro.TypeOf<typeof secondRowStateShape>): RowState {
  const sharesOf = (shares: typeof old.settled): Share[] =>
    shares.map(({ day, serial, sums }) => ({ day, serial, isLive: false, totals: packTotals({ sums, tallies: [] }) }));
  return {
    ...old,
    shown: old.shown && { ...old.shown, figures: '' },
    settled: sharesOf(old.settled),
    open: old.open.map(({ feed, shares }) => ({ feed, shares: sharesOf(shares) })),
  };
}

/** The layout of state format 1. */
export const windowStateShape = avro.record('WindowState', 'One row of an aggregate.', {
  key: avro.string,
  window: avro.long,
  end: avro.instant,
  revision: avro.long,
  hasFired: avro.boolean,
  hasUnshown: avro.field(avro.boolean, 'Whether it holds events that no record has shown.'),
  settled: sumsShape,
  open: avro.array(
    avro.record('Share', 'From a feed that is short of the end.', { feed: avro.string, sums: sumsShape }),
  ),
});

/** What the first release counted has no history, so no claim ever replaces it. */
export function fromFirstLayout(
  old: avro.TypeOf<typeof windowStateShape>,
  total: (shares: Share[]) => number[],
): RowState {
  const { key, window, end, revision, hasFired } = old;
  const sharesOf = (sums: number[]): Share[] => [
    { day: null, serial: 0, isLive: false, totals: packTotals({ sums, tallies: [] }) },
  ];
  const settled = hasFired || old.settled.length > 0 ? sharesOf(old.settled) : [];
  const open = old.open.map(({ feed, sums }) => ({ feed, shares: sharesOf(sums) }));
  // Where events are unshown, what was shown is not known; no row has these sums.
  const sums = old.hasUnshown ? [] : total([...settled, ...open.flatMap(({ shares }) => shares)]);
  const shown = revision === 0 ? null : { sums, isFinal: !old.hasUnshown && open.length === 0, figures: '' };
  return { key, window, end, revision, hasFired, shown, settled, open };
}

export function idOf({ key, window }: Pick<RowState, 'key' | 'window'>): string {
  return `${window}/${key}`;
}
