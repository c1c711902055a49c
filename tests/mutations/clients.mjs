/** The safeguards of the Kafka client and of the sink. */

const READER = { file: 'libs/kafka/protocol/batch-reader.ts', test: 'libs/kafka/protocol/batch-reader.test.ts' };
const CODECS = { file: 'libs/kafka/protocol/compression.ts', test: 'libs/kafka/protocol/compression.test.ts' };
const WRITER = { file: 'libs/kafka/transactional-writer.ts', test: 'tests/kafka-client.test.ts' };

export const CLIENTS = [
  {
    ...READER,
    name: 'aborted-list-sorted',
    from: 'aborted.toSorted((a, b) => b.firstOffset - a.firstOffset)',
    to: 'aborted.toReversed()',
    noticedBy: 'in the order of their ends',
  },
  {
    ...READER,
    name: 'all-aborted-entries-per-batch',
    from: 'while ((upcoming.at(-1)',
    to: 'if ((upcoming.at(-1)',
    noticedBy: 'several began before the fetch',
  },
  {
    ...READER,
    name: 'no-key-taken-for-a-marker',
    from: 'if (!(attributes & ATTRIBUTE.control))',
    to: `const first = new RecordCursor([batch], 0);
    if (!(attributes & ATTRIBUTE.control) && !(first.next() && first.key() === '\\0'.repeat(4)))`,
    noticedBy: 'a key of four zero bytes',
  },
  {
    ...READER,
    name: 'advance-by-batch-end',
    from: 'batch.readInt32BE(AT.lastOffsetDelta) + 1',
    to: 'batch.readInt32BE(AT.count)',
    noticedBy: 'compaction has emptied',
  },
  {
    name: 'idle-timer',
    file: 'libs/kafka/protocol/kafkajs.ts',
    from: 'if (this.pending.length > 0) scheduleCheck',
    to: 'scheduleCheck',
    test: 'libs/kafka/protocol/kafkajs.test.ts',
    noticedBy: 'lets an idle connection sleep',
  },
  ...[
    ['snappy', 2, 'raw snappy'],
    ['lz4', 3, 'lz4'],
    ['zstd', 4, 'zstd'],
  ].map(([name, codec, title]) => ({
    ...CODECS,
    name,
    from: `case ${codec}:`,
    to: `case -${codec}:`,
    noticedBy: `${title}' is read`,
  })),
  { ...CODECS, name: 'snappy-framing', from: 'if (!isFramed)', to: 'if (true)', noticedBy: "framed snappy' is read" },
  {
    name: 'sticky-assignor',
    file: 'libs/runtime/assignor.ts',
    from: 'member.owned[topic] ?? []',
    to: '[]',
    test: 'libs/runtime/assignor.test.ts',
    noticedBy: "moves only a newcomer's share",
  },
  {
    ...WRITER,
    name: 'writer-spent-after-failure',
    from: 'this.#isUsable = false;',
    to: '',
    noticedBy: 'spends a writer that has failed',
  },
  {
    ...WRITER,
    name: 'any-partition-fails-the-send',
    file: 'libs/kafka/protocol/produce.ts',
    from: 'if (refused) throw',
    to: 'if (false) throw',
    noticedBy: 'commits nothing if one partition refuses',
  },
  {
    ...WRITER,
    name: 'batch-size-cap',
    file: 'libs/kafka/transaction.ts',
    from: /MAX_BATCH_BYTES = .*;/,
    to: 'MAX_BATCH_BYTES = Infinity;',
    noticedBy: 'splits a transaction',
  },
  {
    ...WRITER,
    name: 'send-time-timestamps',
    from: 'const timestamp = Date.now();',
    to: 'const timestamp = Date.UTC(2015, 0, 15);',
    noticedBy: 'stamps records with the time of sending',
  },
  {
    ...WRITER,
    name: 'fence-before-restore',
    file: 'libs/runtime/run-tasks.ts',
    from: /(const writer = await TransactionalWriter\.open\([^;]*;)\s*const state = await restore\([^;]*;/,
    to: 'const state = await restore(host, changelog, partition, signal); $1',
    noticedBy: 'fences the old owner before it restores',
  },
  {
    name: 'stopped-reading-fails',
    file: 'libs/kafka/read-topic.ts',
    from: "if (bound !== 'never') parent?.throwIfAborted();",
    to: '',
    test: 'libs/kafka/read-topic.test.ts',
  },
  {
    name: 'mysql-certificate-address',
    file: 'libs/sinks/mysql/database.ts',
    from: '{ _host: host }',
    to: '{}',
    test: 'tests/full/security-connections.test.ts',
    noticedBy: 'carries a feed through services',
  },
  {
    name: 'revision-guard',
    file: 'libs/sinks/mysql/upsert.ts',
    from: 'VALUES(revision) > revision',
    to: 'TRUE',
    test: 'tests/mysql.test.ts',
    noticedBy: 'end at their highest revision',
  },
  {
    name: 'sink-position-check',
    file: 'libs/sinks/mysql/store.ts',
    from: 'standing.position === position',
    to: 'true',
    test: 'tests/mysql-store.test.ts',
    noticedBy: 'frozen',
  },
];
