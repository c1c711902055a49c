import { expect, test } from 'vitest';
import { diagnose } from './diagnose.ts';

const NOW = Date.UTC(2025, 0, 1, 12);
const stage = (service, replicas, lag = 0) => ({ service, replicas, lag });
const note = (service, cause, ageS, subject = '') => ({
  service,
  cause,
  subject,
  message: 'the disk is full',
  writtenAt: NOW - ageS * 1000,
});
const healthOf = (facts) =>
  diagnose({
    now: NOW,
    stages: [],
    notes: [],
    topicFaults: [],
    damagedTables: undefined,
    isCassandraSet: false,
    ...facts,
  });
const EMPTIED = note('mysql-sink', 'damaged-table', 5, 'word_counts');
const fault = (kind) => ({ kind, topic: 'flight-events', cause: 'Gone.', cure: 'Reset.', at: null });

test.each([
  ['all is well', { stages: [stage('enrichment', 2, 500)] }, []],
  ['a dead service with no lag', { stages: [stage('enrichment', 0)] }, ['service-down enrichment']],
  [
    'a service that retries',
    { stages: [stage('mysql-sink', 1, 3)], notes: [note('mysql-sink', 'service-failing', 5)] },
    ['service-failing mysql-sink'],
  ],
  [
    'a crash loop, seen while the service is in its group',
    { stages: [stage('aggregation', 1, 3)], notes: [note('aggregation', 'service-down', 5)] },
    ['service-failing aggregation'],
  ],
  [
    'one that has caught up',
    { stages: [stage('mysql-sink', 1)], notes: [note('mysql-sink', 'service-failing', 5)] },
    [],
  ],
  [
    'a service that hangs in its group',
    { stages: [stage('mysql-sink', 1, 3)], notes: [note('mysql-sink', 'service-stuck', 5)] },
    ['service-stuck mysql-sink'],
  ],
  ['a dead receiver', { notes: [note('notifier', 'webhook-failing', 5, 'chat#1')] }, ['webhook-failing chat#1']],
  ['an old error', { stages: [stage('mysql-sink', 1, 3)], notes: [note('mysql-sink', 'service-down', 600)] }, []],
  ['Cassandra off', { stages: [stage('cassandra-sink', 0, 9)] }, []],
  ['Cassandra on', { stages: [stage('cassandra-sink', 0)], isCassandraSet: true }, ['service-down cassandra-sink']],
  [
    'Cassandra known only from its crashes',
    { stages: [stage('cassandra-sink', 0)], notes: [note('cassandra-sink', 'service-down', 200)] },
    ['service-down cassandra-sink'],
  ],
  ["the sink's word on a table", { notes: [EMPTIED] }, ['damaged-table word_counts']],
  ['that table seen whole', { notes: [EMPTIED], damagedTables: [] }, []],
  ['the note of a sink that was killed', { notes: [{ ...EMPTIED, writtenAt: NOW - 300_000 }] }, []],
  ['a table seen empty', { damagedTables: [{ subject: 't', message: 'empty' }] }, ['damaged-table t']],
  ['lost results', { topicFaults: [fault('lost-results')] }, ['lost-input flight-events']],
  [
    'a refusal that a service reports too',
    { topicFaults: [fault('unfit-state')], notes: [note('enrichment', 'refused-topic', 1, 'flight-events')] },
    ['refused-topic flight-events'],
  ],
])('%s', (_name, facts, expected) => {
  expect(healthOf(facts).problems.map(({ cause, subject }) => `${cause} ${subject}`)).toEqual(expected);
});

test('a dead service is shown with its last error, however old', () => {
  const { problems } = healthOf({
    stages: [stage('mysql-sink', 0)],
    notes: [note('mysql-sink', 'service-down', 86_400)],
  });
  expect(problems[0].message).toBe(
    'mysql-sink is not running. Its last error, at 2024-12-31T12:00:00Z: the disk is full',
  );
});
