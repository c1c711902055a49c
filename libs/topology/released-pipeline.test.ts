/** A pipeline and a detector as version 0.1.0 had them written, with its names and its import paths. Never update them. */
import { expect, test } from 'vitest';
import * as avro from '../avro/shape.ts';
import { TestDriver } from '../memory/test-driver.ts';
import { PIPELINES } from '../pipelines/index.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { aggregate, daysIn, hours } from '../streams/aggregate.ts';
import type { Detector } from '../streams/detector.ts';
import { checkLength } from '../streams/enrichment.ts';
import { feedFields } from '../streams/feed.ts';
import type { Parameter, Parameters } from '../streams/parameter.ts';
import { MAX_KEY_TEXT, type Table } from '../streams/table.ts';
import { HOUR_MS } from '../streams/time.ts';
import { TimeZone } from '../streams/time-zone.ts';
import { checkPipelines } from './check-pipelines.ts';

const lineShape = avro.record('TagLine', 'A line of tags, dated when it was sent.', {
  kind: avro.oneOf('TagLineKind', ['LINE', 'MARK']),
  ...feedFields,
  text: avro.string,
});

interface Words {
  readonly time: number;
  readonly words: readonly string[];
}

const tagCounts = aggregate<Words>({
  name: 'tag-counts-daily',
  doc: 'Tags by the UTC day on which they were sent.',
  key: { word: 'text', day: 'day' },
  sums: ['count'],
  assigner: daysIn(TimeZone.named('UTC')),
  count({ words }, add) {
    for (const word of words) add(word, [1]);
  },
  describe: (word, day) => ({ word, day }),
  views: (source) => [
    {
      kind: 'rollup',
      name: 'tag_counts',
      doc: 'How often each tag occurs.',
      source,
      key: { word: 'text' },
      values: { count: 'integer' },
      groups: { word: { column: 'word' } },
      measures: { count: { sum: ['count'] } },
    },
  ],
});

const TIMES: Parameter = { name: 'tag-times', help: 'lines that make a streak', default: '3', kind: { max: 100 } };

const streaks: Table = {
  kind: 'reported',
  name: 'tag_anomalies',
  topic: 'tag-anomalies',
  doc: 'A tag that began many lines.',
  key: { word: 'text', feed: 'text' },
  values: { lines: 'integer' },
  migrations: [],
};

/** It keeps a running count in one item, so its items change while their number may not. */
const streak: Detector<Words, { hour: number; lines: number; checks: number }> = {
  kind: 'detector',
  name: 'tag-anomalies',
  tables: [streaks],
  views: [],
  parameters: [TIMES],
  itemShape: avro.record('Count', 'Lines so far.', { hour: avro.instant, lines: avro.long, checks: avro.long }),
  stepMs: HOUR_MS,
  keyOf: ({ words }) => words[0],
  itemOf: (event) => ({ hour: hours.windowOf(event), lines: 1, checks: 0 }),
  waitMs: () => 0,
  detect({ key, items }, due, parameters: Parameters, report) {
    const lines = items.reduce((sum, item) => sum + item.lines, 0);
    const checks = Math.max(...items.map((item) => item.checks)) + 1;
    if (due.throughMs < Infinity) return items.length > 0 ? [{ hour: due.throughMs, lines, checks }] : [];
    if (lines >= parameters(TIMES) && checks > 2) report(streaks, { word: key, lines });
    return [];
  },
};

const tags: Pipeline<avro.TypeOf<typeof lineShape>, null, Words> = {
  name: 'tags',
  topicPrefix: 'tag',
  eventShape: lineShape,
  blank: { text: '' },
  source: {
    lookup: () => null,
    parseLine: (text, _lookup, time) => ({ event: { kind: 'LINE', time, feed: '', mark: null, text }, reading: time }),
  },
  liveDisorder: {
    name: 'tag-disorder',
    help: 'how far out of order live tags may be',
    default: '1m',
    kind: 'duration',
  },
  enrich({ time, text }) {
    const words = text.split(' ');
    for (const word of words) checkLength('a tag', word, MAX_KEY_TEXT);
    return { time, words };
  },
  identify: () => '',
  jobs: [tagCounts, streak],
};

test('it passes the checks, as the built-in pipelines do', () => {
  expect(() => checkPipelines([...PIPELINES, tags])).not.toThrow();
});

test('its aggregate, view and detector give their rows', () => {
  const driver = new TestDriver(tags);
  driver.send(...['a b', 'a', 'b a', 'a'].map((text) => ({ kind: 'LINE', time: '2024-01-02T00:30Z', text })));
  for (const time of ['2024-01-02T01:00Z', '2024-01-02T02:00Z']) {
    driver.advanceTo(time);
    driver.crash();
  }
  driver.end();
  expect(driver.rows('tag_counts')).toEqual([
    { word: 'a', count: 4 },
    { word: 'b', count: 2 },
  ]);
  expect(driver.rows('tag_anomalies')).toEqual([{ word: 'a', lines: 3, feed: 'test' }]);
});
