import fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { checkLine } from '../../libs/deployment/live/line-check.ts';
import { readText } from '../../libs/engine/enrich/read-text.ts';
import { readLines } from '../../libs/input/read-lines.ts';
import { flights } from '../../libs/pipelines/flights/pipeline.ts';
import { PIPELINES } from '../../libs/pipelines/index.ts';
import { taxi } from '../../libs/pipelines/taxi/pipeline.ts';
import { withDuckDb } from '../../libs/query/duckdb.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { planSelect } from '../../libs/sql/plan-select.ts';
import { withStoredTables } from '../../libs/sql/stored-tables.ts';
import { recordOf } from '../../libs/sql/testing/kept-tables.ts';
import { randomSelect } from '../../libs/sql/testing/random-selects.ts';
import { Rejection } from '../../libs/streams/rejection.ts';
import { eventRelationsOf } from '../../libs/streams/relation.ts';
import { Random } from '../../libs/synthetic/random.ts';
import { expectStorable, fuzz, mutated } from './fuzz.ts';

const NOW = Date.UTC(2020, 0);
const TIMES = '"time":"2015-01-15T09:07-06:00","scheduledDeparture":1421334000000,"scheduledArrival":1421342000000';
const BODIES = [
  [
    flights,
    'ZZ,7,N1,KORD,BOS,2015-01-15 09:00,4,60,2015-01-15 12:00,2015-01-15 09:03,9,867,5,2015-01-15 12:20,0,0,,3,0,1,2,14,,,A',
  ],
  [
    flights,
    `{"kind":"DEPARTURE","origin":"ORD","destination":"BOS",${TIMES},"taxi_out_min":9,"FL_NUM":7,"DISTANCE":"867","extra":{"a":"b"}}`,
  ],
  [taxi, '7,1,2015-01-15T10:00:00.000Z,7,1,2.5,1,9.5,1'],
  [
    taxi,
    '{"kind":"END","time":1421334000000,"DOLocationID":7,"passenger_count":3,"tips":1.005,"fareCents":{"long":5},"pickup_datetime":"2015-01-15 09:50"}',
  ],
];
const JSON_TOKENS = [
  ...',:"{}[]\n\r\\-.e09',
  'null',
  '1e999',
  '-0',
  '"__proto__":{},',
  '"kind":"MARK",',
  '"mark":{},',
  '"feed":"a",',
  '\ufeff',
];
const lookups = new Map([flights, taxi].map((pipeline) => [pipeline, pipeline.source.lookup([])]));
const bodies = fc.oneof(
  ...BODIES.map(([pipeline, line]) => fc.tuple(fc.constant(pipeline.name), mutated([`${line}\n${line}`], JSON_TOKENS))),
);

// What the ingest service acknowledges, enrichment must take.
fuzz('live lines', bodies, async ([name, body]) => {
  const pipeline = name === 'taxi' ? taxi : flights;
  const lookup = lookups.get(pipeline);
  const outcomes = new Set();
  async function* chunks() {
    yield body;
  }
  for await (const lines of readLines(chunks(), () => {}, 'the body')) {
    for (const { text } of lines) {
      const checked = checkLine(pipeline, lookup, text, NOW);
      if (checked instanceof Rejection) {
        expect(checked.detail, 'a fault of the input, not of our code').not.toMatch(/TypeError|RangeError|Cannot read/);
        outcomes.add(checked.reason);
      } else if (checked) {
        const { event } = readText(pipeline, text, lookup, NOW);
        pipeline.enrich(event, lookup);
        expect([event.kind === 'MARK', event.feed]).toEqual([false, '']);
        expectStorable(event);
        outcomes.add('accepted');
      }
    }
  }
  return [...outcomes].sort().at(-1) ?? 'empty';
});

let close = () => {};
const { connection } = await new Promise((opened) => {
  const hold = (database) =>
    new Promise((done) => {
      close = done;
      opened(database);
    });
  void withDuckDb(hold, { threads: '1' });
});
afterAll(() => close());

const RELATIONS = PIPELINES.flatMap(eventRelationsOf);
const SQL_WORDS = [
  ...'* NULL true 0 -1 1e999 0.000000000000000001 99999999999999999999 extra time trips $1 [] max sum round'.split(' '),
  ...[
    "''",
    "'é'",
    "'day'",
    "INTERVAL '0 days'",
    'count(*) OVER ()',
    '(SELECT 1)',
    'count(*)',
    'DISTINCT fare',
    "DATE '9999-99-99'",
  ],
];
/** Edits of whole words, mostly of values, so that many statements get past DuckDB's parser and reach ours. */
const selects = fc
  .tuple(
    fc.noBias(fc.nat()),
    fc.array(fc.tuple(fc.noBias(fc.nat()), fc.oneof(fc.constantFrom('', ...SQL_WORDS), fc.noBias(fc.nat()))), {
      minLength: 1,
      maxLength: 2,
    }),
  )
  .map(([seed, edits]) => {
    const words = randomSelect(new Random(seed)).match(/'[^']*'|[\w.]+|[^\w\s'(),]+|\S/g);
    const values = [...words.keys()].filter((index) => /^[a-z\d']/.test(words[index]));
    for (const [place, word] of edits) {
      const index = place % 8 === 0 ? place % words.length : values[place % values.length];
      words[index] = typeof word === 'string' ? word : words[values[word % values.length]];
    }
    return words.join(' ');
  });

// The answers are compared with DuckDB's in libs/sql/against-duckdb.test.ts.
fuzz('SELECTs to keep', selects, async (statement) => {
  const plan = await planSelect(connection, statement, RELATIONS).catch((error) => {
    if (!(error instanceof UsageError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
    return /not valid SQL/.test(error.message) ? 'no SQL' : 'refused';
  });
  if (typeof plan === 'string') return plan;
  expect([...withStoredTables(PIPELINES, [recordOf('kept', 1, plan, statement)]).problems]).toEqual([]);
  return 'kept';
});
