import { describe, expect, test } from 'vitest';
import { NEEDED } from '../kafka/topic-settings.ts';
import { PIPELINES } from '../pipelines/index.ts';
import { readSettings } from '../topology/settings.ts';
import { Topology } from '../topology/topology.ts';
import { judgeTopics } from './judge-topics.ts';

const settings = readSettings({}, PIPELINES);
const declared = new Topology(settings).topics;
const CHANGELOGS = ['taxiway-flights-enrichment-changelog', 'taxiway-flights-aggregation-changelog'];

const own = (values) => new Map(Object.entries(values).map(([name, value]) => [name, { value, isOwn: true }]));

/** A cluster that has worked, with `changes` made to its topics; null deletes one. */
function judge(changes = {}, { hasLedger = true } = {}) {
  const topics = new Map();
  for (const { name, keep, partitions: made } of declared) {
    if (changes[name] === null) continue;
    const { partitions = made, start = 0, end = 100, settings = {}, ...rest } = changes[name] ?? {};
    const ends = Array.from({ length: partitions }, (_, partition) => (partition < made ? end : 0));
    const all = own({ ...NEEDED[keep], 'max.message.bytes': '8388608', ...settings });
    topics.set(name, {
      id: name,
      partitions,
      replicas: 1,
      starts: ends.map(() => start),
      ends,
      settings: all,
      ...rest,
    });
  }
  const adopted = ({ name, partitions }) => [name, { id: name, partitions, firstOffsets: [], isReplacement: false }];
  return judgeTopics(settings, {
    topics,
    ledger: { topics: new Map(hasLedger ? declared.map(adopted) : []), faults: new Map() },
  });
}

const causes = (faults) => faults.map(({ kind, cause }) => `${kind}: ${cause}`);
const counts = (topics) => Object.fromEntries(topics.map(({ name, partitions }) => [name, partitions]));

test('topics that nobody has touched need nothing', () => {
  const { refusals, missing, tooSmall, mends, adoptions, losses } = judge();
  expect([...refusals, ...missing, ...tooSmall, ...mends, ...adoptions, ...losses]).toEqual([]);
});

describe.each([
  ['deleted', null],
  ['made again', { id: 'another' }],
])('a topic that was %s', (_, change) => {
  test.each([
    ...CHANGELOGS,
    'taxiway-flights-aggregation',
    'taxiway-feeds',
    'taxiway-catalogue',
    'taxiway-flights-history',
    'flight-reference',
  ])('is refused if it is %s', (name) => {
    const { refusals } = judge({ [name]: change });
    expect(refusals).toMatchObject([
      { kind: 'unfit-state', topic: name, cure: expect.stringContaining('taxiway reset') },
    ]);
  });

  test.each([
    ['flight-events', ['lost-input']],
    ['flight-state-daily', ['lost-results']],
    ['rejected-records', []],
    ['taxiway-progress', []],
    ['taxiway-bookmarks', []],
  ])('is taken up if it is %s, which reports %o', (name, kinds) => {
    const { refusals, losses, missing, adoptions } = judge({ [name]: change });
    expect([refusals, losses.map(({ kind }) => kind)]).toEqual([[], kinds]);
    if (change) expect(adoptions.get(name)).toMatchObject({ id: 'another', isReplacement: true });
    else expect(missing.map((topic) => topic.name)).toEqual([name]);
  });
});

test('an input or result topic that a client has auto-created is given its partitions back', () => {
  const created = { id: 'another', partitions: 1, end: 0 };
  const { tooSmall } = judge({ 'flight-events': created, 'flight-state-daily': created });
  expect(counts(tooSmall)).toEqual({ 'flight-events': 4, 'flight-state-daily': 4 });
});

describe.each([true, false])('with a ledger: %s', (hasLedger) => {
  test("an input topic that has grown takes enrichment's changelog along", () => {
    const { refusals, tooSmall } = judge({ 'flight-events': { partitions: 6 } }, { hasLedger });
    expect([refusals, counts(tooSmall)]).toEqual([[], { [CHANGELOGS[0]]: 6 }]);
  });

  test('internal topics that have grown with it are refused', () => {
    const grown = declared.filter(({ name }) => /^flight-events|^taxiway-flights-(?!history)/.test(name));
    const { refusals } = judge(Object.fromEntries(grown.map(({ name }) => [name, { partitions: 6 }])), { hasLedger });
    expect(causes(refusals)).toContainEqual(
      expect.stringMatching(/aggregation-changelog has 6 partitions, but the state was made with 4/),
    );
  });

  test.each([...CHANGELOGS, 'taxiway-feeds'])(
    '%s is refused once it has lost its head, whatever its settings are now',
    (name) => {
      expect(causes(judge({ [name]: { start: 40 } }, { hasLedger }).refusals)).toEqual([
        `unfit-state: ${name}[0] has lost its records before offset 40, so the stored state is not whole.`,
      ]);
    },
  );

  test("enrichment's state cannot be missing where later stages have some", () => {
    expect(judge({ [CHANGELOGS[0]]: null }, { hasLedger }).refusals).toMatchObject([{ topic: CHANGELOGS[0] }]);
  });
});

test('the partitions that any other topic gains are left unused, so that no key moves', () => {
  const grown = {
    'flight-state-daily': { partitions: 9 },
    'taxiway-progress': { partitions: 9 },
    'taxiway-feeds': { partitions: 9 },
  };
  const { refusals, topology } = judge(grown);
  expect(refusals).toEqual([]);
  expect(counts(topology.topics)).toEqual(counts(declared));
});

test("the first release's topics are adopted, and those that it lacks read as empty until they are made", () => {
  const { refusals, losses, missing, adoptions, topology } = judge(
    { 'taxiway-ledger': null, 'taxiway-catalogue': null },
    { hasLedger: false },
  );
  expect([refusals, losses, counts(missing)]).toEqual([[], [], { 'taxiway-catalogue': 1, 'taxiway-ledger': 1 }]);
  expect(adoptions.get('flight-events')).toEqual({
    id: 'flight-events',
    partitions: 4,
    firstOffsets: [],
    isReplacement: false,
  });
  expect(topology.catalogue.partitions).toBe(0);
});

test('what retention took from an input topic before Taxiway came is no loss', () => {
  const fresh = Object.fromEntries(declared.map(({ name }) => [name, { end: 0 }]));
  const { adoptions } = judge({ ...fresh, 'flight-events': { start: 70 } }, { hasLedger: false });
  expect(adoptions.get('flight-events').firstOffsets).toEqual([70, 70, 70, 70]);
});

test.each([
  ['flight-state-daily', { 'cleanup.policy': 'delete' }, { 'cleanup.policy': 'compact' }],
  [CHANGELOGS[1], { 'cleanup.policy': 'compact,delete' }, { 'cleanup.policy': 'compact' }],
  ['flight-events', { 'cleanup.policy': 'compact' }, { 'cleanup.policy': 'delete' }],
  ['taxi-reference', { 'retention.ms': '604800000' }, NEEDED.all],
  ['late-events', { 'max.message.bytes': '10000' }, { 'max.message.bytes': '8388608' }],
])('%s with %o must be mended', (topic, found, wanted) => {
  expect(judge({ [topic]: { settings: found } }).mends).toEqual([
    { topic, settings: wanted, harm: expect.any(String) },
  ]);
});

test('a compacted reference topic is changed if that is allowed, and else used as it is', () => {
  const compacted = { 'taxi-reference': { settings: { 'cleanup.policy': 'compact' } } };
  expect(judge(compacted, { hasLedger: false }).mends).toEqual([{ topic: 'taxi-reference', settings: NEEDED.all }]);
  expect(judge(compacted).mends).toEqual([]);
});
