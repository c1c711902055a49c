import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spellTable } from '../../../streams/spell-table.ts';
import { keyOf } from '../../../streams/table.ts';
import { DAY_MS, HOUR_MS } from '../../../streams/time.ts';
import { hasDay, utcDay, without } from '../../shuffle/day-set.ts';
import { Findings } from '../findings.ts';

const FAR = 1000;

/** One partition's findings, with hours for instants and a crash after every step. */
class Bench {
  state = new Map();
  rows = new Map();
  said = [];
  rejected = [];

  constructor(gapHours = 0, sums = { cases: 'integer' }) {
    this.table = spellTable({ name: 'outages', doc: '', key: { place: 'text' }, sums, gapMs: gapHours * HOUR_MS });
  }

  /** Each move is a feed, its claim, the hour through which it is checked, the pieces that it reports, and `sweepsAll`. */
  step(...moves) {
    const { table } = this;
    const findings = new Findings({ name: 'job', tables: [table] }, () => 0, this.state);
    const output = {
      changes: new Map(),
      emit: (_table, row) => {
        this.rows.set(keyOf(table, row), row);
        this.said.push(textOf(row));
      },
      withdraw: (_table, row) => {
        expect(this.rows.delete(keyOf(table, row))).toBe(true);
        this.said.push(`withdrawn ${row.feed} ${row.started_at / HOUR_MS}`);
      },
    };
    for (const [feed, claim, hour, pieces = [], sweepsAll = false] of moves) {
      const view = { feed, claim, clock: hour * HOUR_MS, sweepsAll };
      for (const piece of pieces) findings.report(table, piece, view, output, (why) => this.rejected.push(why.detail));
      findings.advance(view, hour * HOUR_MS, -Infinity, output);
    }
    findings.saveInto(output);
    for (const [key, value] of output.changes) value ? this.state.set(key, value) : this.state.delete(key);
    return this.said.splice(0);
  }
}

const piece = (hour, cases = 1, hours = 1, place = 'A') => ({
  place,
  started_at: hour * HOUR_MS,
  ended_at: (hour + hours) * HOUR_MS,
  cases,
});
const textOf = (row) =>
  `${row.is_open ? 'open' : 'closed'} ${row.feed} ${row.started_at / HOUR_MS}-${row.ended_at / HOUR_MS} ${row.cases}`;
const claim = (serial, first = 0, end = FAR) => ({ serial, days: [first, end] });

test('a spell opens, grows, and closes when no later piece can join it', () => {
  const bench = new Bench(2);
  expect(bench.step(['live', claim(1), 5, [piece(5)]])).toEqual(['open live 5-6 1']);
  expect(bench.step(['live', claim(1), 7])).toEqual([]);
  expect(bench.step(['live', claim(1), 8, [piece(8, 2)]])).toEqual(['open live 5-9 3']);
  expect(bench.step(['live', claim(1), 10])).toEqual([]);
  expect(bench.step(['live', claim(1), 11])).toEqual(['closed live 5-9 3']);
});

test.each([
  ['one name', () => 'live'],
  ['a name each', (serial) => `live/${serial}`],
])('live claims of %s that find the same again send nothing, and withdraw only what they miss', (_, feedOf) => {
  const bench = new Bench();
  const move = (serial, hour, pieces) => bench.step([feedOf(serial), claim(serial), hour, pieces, hour === 30]);
  expect(move(1, 30, [piece(2), piece(3), piece(10), piece(30)])).toHaveLength(3);
  expect(move(2, -Infinity)).toEqual([]);
  expect(move(2, 2, [piece(2)])).toEqual([]);
  expect(move(2, 30, [piece(3), piece(10), piece(30)])).toEqual([]);
  expect(move(3, 2, [piece(2, 5)])).toEqual(['closed live 2-4 6']);
  expect(move(3, 30, [piece(3), piece(30)])).toEqual(['withdrawn live 10']);
  expect(move(3, Infinity)).toEqual(['closed live 30-31 1']);
});

test('a spell that a claim does not find again goes at once, with the pieces that are ahead of the clock', () => {
  const bench = new Bench();
  const pieces = [piece(5), piece(6), piece(7)];
  bench.step(['live', claim(1), 5, pieces]);
  expect(bench.step(['live', claim(2), 5, [], true])).toEqual(['withdrawn live 5']);
  bench.step(['file', claim(3), Infinity, pieces]);
  expect(bench.step(['remove', claim(4), 5])).toEqual([]);
  expect(bench.step(['remove', claim(4), Infinity])).toEqual(['withdrawn file 5']);
});

test("a spell of the live feed stays the live feed's, and open, when another claim takes its first day", () => {
  const bench = new Bench();
  bench.step(['live', claim(1), 24, [piece(23), piece(24)]]);
  expect(bench.step(['file', claim(2, 0, 1), Infinity, [piece(23)]])).toEqual([]);
  expect(bench.step(['file2', claim(3, 0, 1), Infinity, [piece(23, 4)]])).toEqual(['open live 23-25 5']);
  expect(bench.step(['file3', claim(4, 0, 1), Infinity, [piece(22), piece(23, 4)]])).toEqual([
    'open live 22-25 6',
    'withdrawn live 23',
  ]);
});

test("the live feed takes over a file's spell when it adds to it, and holds none open on other days", () => {
  const bench = new Bench();
  const live = ['live', claim(1, 1), 20];
  expect(bench.step(live, ['file', claim(2, 0, 1), Infinity, [piece(21, 1, 1, 'B')]])).toEqual(['closed file 21-22 1']);
  expect(bench.step(['file2', claim(3, 0, 1), Infinity, [piece(21, 1, 1, 'B'), piece(23)]])).toEqual([
    'open file2 23-24 1',
  ]);
  expect(bench.step(['live', claim(1, 1), 24, [piece(24)]])).toEqual(['open live 23-25 2', 'withdrawn file2 23']);
});

test('a feed without a claim gives spells, which no claim withdraws', () => {
  const bench = new Bench();
  expect(bench.step(['live', undefined, 5, [piece(5)]])).toEqual(['open live 5-6 1']);
  expect(bench.step(['file', claim(1), Infinity, [piece(50)]])).toEqual(['closed file 50-51 1']);
  expect(bench.step(['live', undefined, Infinity])).toEqual(['closed live 5-6 1']);
});

test.each([-Infinity, 5])("the live feed's end closes its spells, though the next run has begun at hour %d", (hour) => {
  const bench = new Bench();
  expect(bench.step(['live', undefined, 500, [piece(500)]])).toEqual(['open live 500-501 1']);
  expect(bench.step(['live', undefined, Infinity], ['live/1', undefined, hour])).toEqual(['closed live 500-501 1']);
});

test('a piece that cannot be used is rejected, and the others count', () => {
  const bench = new Bench(0, { cases: 'decimal' });
  const pieces = [piece(1, 0.1), piece(2, 0.2), piece(3, 'many'), piece(9, 1, -1)];
  expect(bench.step(['file', claim(1), Infinity, pieces])).toEqual(['closed file 1-3 0.3']);
  expect(bench.rejected).toEqual([expect.stringContaining('outages.cases'), expect.stringContaining('ends before')]);
});

test('a removal too large for one step is finished in the next', () => {
  const bench = new Bench();
  const many = Array.from({ length: 24_000 }, (_, hour) => piece(hour));
  bench.step(['file', claim(1), Infinity, many]);
  expect(bench.step(['remove', claim(2), Infinity])).toEqual(['closed remove 20016-24000 3984', 'withdrawn file 0']);
  expect(bench.step(['remove', claim(2), Infinity])).toEqual(['withdrawn remove 20016']);
  expect(bench.rows.size).toBe(0);
});

function naiveSpells(pieces, gapHours) {
  const spells = [];
  for (const one of pieces.toSorted((a, b) => a.started_at - b.started_at)) {
    const last = spells.findLast(({ place }) => place === one.place);
    if (!last || one.started_at > last.ended_at + gapHours * HOUR_MS) spells.push({ ...one });
    else Object.assign(last, { ended_at: Math.max(last.ended_at, one.ended_at), cases: last.cases + one.cases });
  }
  return spells.map((row) => `${row.place} ${textOf({ ...row, feed: '' })}`).sort();
}

test('claims that overlap and run side by side end in the spells of the pieces that the last on each day brought', () => {
  const DAYS = 5;
  const pieces = fc.uniqueArray(
    fc.tuple(fc.nat(24 * DAYS - 1), fc.nat(2), fc.constantFrom(0, 1, 1, 3, 30), fc.constantFrom('A', 'B')),
    { selector: ([hour, , , place]) => hour + place, maxLength: 25, size: 'max' },
  );
  const change = fc.record({ first: fc.nat(DAYS - 1), length: fc.integer({ min: 1, max: DAYS }), pieces });
  const turns = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 60 })), { minLength: 4, maxLength: 4 });
  const plans = fc.array(fc.tuple(change, turns), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(plans, fc.constantFrom(0, 6), (plan, gapHours) => {
      const bench = new Bench(gapHours);
      const running = [];
      let inForce = [];
      const move = (feed, hour) => {
        const due = feed.pieces.filter(({ started_at }) => started_at > feed.ms && started_at <= hour * HOUR_MS);
        feed.ms = hour * HOUR_MS;
        bench.step([`feed${feed.claim.serial}`, feed.claim, hour, due]);
      };
      for (const [serial, [{ first, length, pieces: cells }, moves]] of plan.entries()) {
        const own = {
          claim: claim(serial, first, first + length),
          pieces: cells.map((one) => piece(...one)),
          ms: -DAY_MS,
        };
        const isClaimed = ({ started_at }) => hasDay(own.claim.days, utcDay(started_at));
        inForce = [...inForce.filter((one) => !isClaimed(one)), ...own.pieces.filter(isClaimed)];
        for (const { claim: earlier } of running) earlier.days = without(earlier.days, own.claim.days);
        running.push(own);
        for (const [pick, hours] of moves) {
          const feed = running[pick % running.length];
          move(feed, feed.ms / HOUR_MS + hours);
        }
      }
      for (const feed of running) move(feed, Infinity);
      const rows = [...bench.rows.values()].map((row) => `${row.place} ${textOf({ ...row, feed: '' })}`);
      expect(rows.sort()).toEqual(naiveSpells(inForce, gapHours));
      bench.step(['remove', claim(99), Infinity]);
      expect([...bench.state.keys()].filter((key) => !key.endsWith('/head'))).toEqual([]);
    }),
    { seed: 21, numRuns: 150 },
  );
});
