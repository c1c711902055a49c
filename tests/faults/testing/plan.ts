import { Random } from '../../../libs/synthetic/random.ts';
import { STREAM_SERVICES } from '../../../libs/topology/topology.ts';
import { FAULTS } from './faults.ts';

const FAULTS_PER_SEED = 12;
/** The faults are spread over at least this part of the feed, and come later where they have to wait for each other. */
const SPREAD = { from: 0.05, to: 0.45 };
const KINDS = Object.keys(FAULTS);
/** These take tens of seconds, so they take turns among the seeds. */
const SLOW_KINDS = ['registry-away', 'coordinator-killed', 'broker-killed'];
const QUICK_KINDS = KINDS.filter((kind) => !SLOW_KINDS.includes(kind));

/** Seed 0, which `npm test` runs, has every kind once; one dead broker stands for both of that kind. */
function kindsOf(seed, random) {
  if (seed === 0) return KINDS.filter((kind) => kind !== 'broker-killed');
  const kinds = ['service-killed', 'service-killed', ...SLOW_KINDS.filter((_, turn) => seed % 4 === turn)];
  return [...kinds, ...shuffled(QUICK_KINDS, random)].slice(0, FAULTS_PER_SEED);
}

function shuffled(items, random) {
  return items
    .map((item) => ({ item, rank: random.fraction() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/** The seed decides the data, the mode, the faults, their order and their victims; not the very instant of each. */
export function planOf(seed) {
  const random = new Random(seed);
  const faults = shuffled(kindsOf(seed, random), random).map((kind, index, { length }) => {
    const { holds, needsState } = FAULTS[kind];
    const candidates = STREAM_SERVICES.filter((service) => !needsState || service !== 'mysql-sink');
    const service = holds.includes('service') ? random.pick(candidates) : undefined;
    return {
      kind,
      service,
      dueAt: SPREAD.from + ((SPREAD.to - SPREAD.from) * index) / length,
      holds: holds.map((what) => (what === 'service' ? service : what)),
      random: new Random(seed, index),
    };
  });
  // Periods of 3, 4 and 5 seeds, so that modes, feeds and slow faults meet in every combination.
  return {
    seed,
    faults,
    mode: (seed % 5) % 2 === 0 ? 'C' : 'A',
    pipelines: seed % 3 === 0 ? ['flights', 'taxi'] : ['flights'],
  };
}
