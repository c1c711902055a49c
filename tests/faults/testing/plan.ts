import { Random } from '../../../libs/synthetic/random.ts';
import { STREAM_SERVICES } from '../../../libs/topology/topology.ts';
import { FAULTS } from './kinds/index.ts';
import { KAFKA_FAULTS } from './kinds/kafka.ts';
import { MYSQL_FAULTS } from './kinds/mysql.ts';
import { HAS_DISKS } from './servers/small-disk.ts';

/** What every seed has: 62 faults, in such numbers that those which hold different things end at about the same time. */
const EVERY_SEED = {
  'service-killed': 8,
  'service-terminated': 10,
  'service-frozen': 4,
  'replica-added-and-removed': 2,
  'ingest-killed': 3,
  'producer-killed': 4,
  'producer-terminated': 4,
  'change-killed': 3,
  'change-cut-off': 1,
  'change-overtaken': 1,
  'changes-raced': 1,
  'end-feed-killed': 1,
  'produce-answer-lost': 5,
  'commit-answer-lost': 5,
  'other-answers-lost': 5,
  'requests-delayed': 5,
};
/** These hold everything up, so they take turns among the seeds: this many of each list. */
const IN_TURNS = [
  [2, Object.keys(KAFKA_FAULTS)],
  [1, Object.keys(MYSQL_FAULTS)],
  [1, ['changelog-compacted', 'registry-away']],
];
/** Seed 0, which CI runs, leaves these to the long run. */
const SLOW_KINDS = [
  'broker-killed',
  'broker-frozen',
  'broker-cut-off',
  'two-brokers-down',
  'change-cut-off',
  'change-overtaken',
];
/** The pipelines of the paced file, the series and the live feed. Flights flow all the time in each. */
const LAYOUTS = [
  { file: 'taxi', series: 'flights', live: 'flights' },
  { file: 'flights', series: 'taxi', live: 'taxi' },
  { file: 'flights', series: 'taxi', live: 'flights' },
  { file: 'taxi', series: 'flights', live: 'flights' },
];

function kindsOf(seed) {
  if (seed === 0) return Object.keys(FAULTS).filter((kind) => !SLOW_KINDS.includes(kind) && !FAULTS[kind].needsDisks);
  const inTurn = ([count, kinds]) => Array.from({ length: count }, (_, n) => kinds[(seed * count + n) % kinds.length]);
  return [
    ...Object.entries(EVERY_SEED).flatMap(([kind, count]) => Array(count).fill(kind)),
    ...IN_TURNS.flatMap(inTurn),
  ];
}

function shuffled(items, random) {
  return items
    .map((item) => ({ item, rank: random.fraction() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/** The seed decides the data, the mode, the calls, the faults, their order and their victims; not the very instant of each. */
export function planOf(seed, chosenKinds = kindsOf(seed)) {
  const random = new Random(seed);
  const kinds = shuffled(chosenKinds, random).filter((kind) => HAS_DISKS || !FAULTS[kind].needsDisks);
  // The sink starts with a fault in hand, for those of MySQL hold it too.
  const turns = new Map(
    shuffled(STREAM_SERVICES, random).map((service) => [service, service === 'mysql-sink' ? 1 : 0]),
  );
  // The call that waits needs MySQL, and would keep a fault of that waiting, with all that follow it.
  const lastOfMysql = kinds.findLastIndex((kind) => kind in MYSQL_FAULTS);
  if (lastOfMysql > kinds.length / 3) kinds.splice(kinds.length / 3, 0, ...kinds.splice(lastOfMysql, 1));
  const waitsAt = kinds.findLastIndex((kind) => FAULTS[kind].canWait);
  const faults = kinds.map((kind, index) => {
    const { holds, needsState } = FAULTS[kind];
    const candidates = [...turns.keys()].filter((service) => !needsState || service !== 'mysql-sink');
    const [service] = holds.includes('service') ? candidates.sort((a, b) => turns.get(a) - turns.get(b)) : [];
    if (service) turns.set(service, turns.get(service) + 1);
    const waits = index === waitsAt;
    const held = [...holds.map((what) => (what === 'service' ? service : what)), ...(waits ? ['mysql'] : [])];
    return { kind, service, waits, holds: held, random: new Random(seed, index) };
  });
  const layout = LAYOUTS[seed % LAYOUTS.length];
  // Only flights bring enough rows to outgrow their tables' files at once.
  const live = kinds.includes('mysql-disk-full') ? 'flights' : layout.live;
  // Periods of 2, 3, 4, 5 and 7 seeds, so that modes, pipelines and slow faults meet in many combinations.
  return { seed, faults, mode: (seed % 5) % 2 === 0 ? 'C' : 'A', pipelines: { ...layout, live } };
}
