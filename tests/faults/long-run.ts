import { afterAll, test } from 'vitest';
import { FAULTS } from './testing/kinds/index.ts';
import { planOf } from './testing/plan.ts';
import { runSeed } from './testing/run-seed.ts';
import { sharedServers } from './testing/servers/shared-servers.ts';
import { Tally } from './testing/tally.ts';

function parseSeeds(text) {
  const seeds = text.split(',').flatMap((part) => {
    const [, first, last = first] = part.trim().match(/^(\d{1,6})(?:-(\d{1,6}))?$/) ?? [];
    if (!(Number(first) <= Number(last)))
      throw new Error(`TAXIWAY_FAULT_SEEDS must look like 1-20 or 3,7, not ${text}`);
    return Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index);
  });
  return [...new Set(seeds)];
}

function parseKinds(text) {
  const unknown = text.split(',').find((kind) => !(kind in FAULTS));
  if (unknown === undefined) return text.split(',');
  throw new Error(`TAXIWAY_FAULT_KINDS has ${unknown}, which is none of ${Object.keys(FAULTS).join(', ')}`);
}

const { TAXIWAY_FAULT_SEEDS, TAXIWAY_FAULT_KINDS, TAXIWAY_FAULT_RESULTS } = process.env;
const seeds = parseSeeds(TAXIWAY_FAULT_SEEDS || '1-8');
const kinds = TAXIWAY_FAULT_KINDS ? parseKinds(TAXIWAY_FAULT_KINDS) : undefined;
const tally = new Tally(TAXIWAY_FAULT_RESULTS || `target/faults-${Date.now()}.jsonl`);
const servers = sharedServers();

test.for(seeds)('seed %i', async (seed, { skip }) => {
  skip(tally.hasPassed(seed), 'it is in the file of results');
  const plan = planOf(seed, kinds);
  const startedAt = Date.now();
  const record = (outcome) =>
    tally.add({
      seed,
      mode: plan.mode,
      pipelines: plan.pipelines,
      seconds: (Date.now() - startedAt) / 1000,
      ...outcome,
    });
  await runSeed(servers, plan).then(record, (error) => {
    record({ failure: error.message });
    throw error;
  });
});

afterAll(() => tally.printSummary());
