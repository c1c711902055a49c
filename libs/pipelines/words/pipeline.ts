import {
  aggregate,
  avro,
  checkLength,
  daysIn,
  feedFields,
  MAX_KEY_TEXT,
  type Pipeline,
  rollup,
} from '../../streams/index.ts';

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:'[\p{L}\p{N}][\p{L}\p{N}\p{M}]*)*/gu;

const lineShape = avro.record('TextLine', 'A line of text, dated when it was sent.', {
  kind: avro.oneOf('TextLineKind', ['LINE', 'MARK']),
  ...feedFields,
  text: avro.string,
});

export interface Words {
  readonly time: number;
  readonly words: readonly string[];
}

/** By position, as a line counts in many rows. */
const wordCounts = aggregate<Words>({
  name: 'word-counts-daily',
  doc: 'Words by the UTC day on which they were sent.',
  key: { word: 'text', day: 'day' },
  sums: ['count'],
  assigner: daysIn('UTC'),
  count({ words }, add) {
    for (const word of words) add(word, [1]);
  },
  describe: (word, day) => ({ word, day }),
  views: (table) => [
    rollup(table, {
      name: 'word_counts',
      doc: 'How often each word occurs in all that was sent.',
      by: ['word'],
      measures: { count: { sum: 'count' } },
    }),
  ],
});

export const words: Pipeline<avro.TypeOf<typeof lineShape>, null, Words> = {
  name: 'words',
  topicPrefix: 'word',
  eventShape: lineShape,
  markFields: { text: '' },
  source: {
    lookup: () => null,
    parseLine: (text, _lookup, time) => ({ event: { kind: 'LINE', time, feed: '', mark: null, text }, reading: time }),
  },
  liveDisorder: {
    name: 'word-disorder',
    help: 'how far out of order live text may be',
    default: '1m',
    kind: 'duration',
  },
  enrich({ time, text }) {
    const found = text.normalize().toLowerCase().replaceAll('’', "'").match(WORD) ?? [];
    for (const word of found) checkLength('a word', word, MAX_KEY_TEXT);
    return { time, words: found };
  },
  identify: () => '',
  jobs: [wordCounts],
};
