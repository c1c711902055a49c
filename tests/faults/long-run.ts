import { afterAll, test } from 'vitest';
import { FAULTS } from './testing/faults.ts';
import { runSeed } from './testing/run-seed.ts';
import { sharedServers } from './testing/shared-servers.ts';

const RECOVERY_TARGET_SECONDS = 15;

function parseSeeds(text) {
  const seeds = text.split(',').flatMap((part) => {
    const [, first, last = first] = part.trim().match(/^(\d{1,6})(?:-(\d{1,6}))?$/) ?? [];
    if (!(Number(first) <= Number(last)))
      throw new Error(`TAXIWAY_FAULT_SEEDS must look like 1-20 or 3,7, not ${text}`);
    return Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index);
  });
  return [...new Set(seeds)];
}

const print = (line) => process.stdout.write(`${line}\n`);
const percent = (fraction) => `${Math.round(100 * fraction)}%`;

function describeCounts(runs) {
  const sum = (name) => runs.reduce((total, { counts }) => total + counts[name], 0);
  return `${sum('accepted')} events, ${sum('rejected')} rejections, ${sum('rows')} rows, ${sum('results')} result records`;
}

function describeRecoveries(recoveries) {
  const times = recoveries.map(({ seconds }) => seconds).sort((a, b) => a - b);
  if (times.length === 0) return 'no kills';
  const over = times.filter((seconds) => seconds > RECOVERY_TARGET_SECONDS).length;
  const [median, longest] = [times[times.length >> 1], times.at(-1)].map((seconds) => seconds.toFixed(1));
  return `${times.length} kills, median ${median} s, longest ${longest} s, ${over} over ${RECOVERY_TARGET_SECONDS} s`;
}

const seeds = parseSeeds(process.env.TAXIWAY_FAULT_SEEDS || '1-20');
const servers = sharedServers();
const passed = [];

test.each(seeds)('seed %i', async (seed) => {
  const startedAt = Date.now();
  const run = await runSeed(servers, seed).catch((error) => {
    print(`seed ${seed}: FAILED: ${error.message}`);
    throw error;
  });
  passed.push(run);
  const fractions = run.strikes.map(({ fractionSent }) => fractionSent);
  print(
    `seed ${seed}: exact in mode ${run.mode}; ${run.strikes.length} faults from ${percent(Math.min(...fractions))} to ` +
      `${percent(Math.max(...fractions))} of the feed; ${describeCounts([run])}; ` +
      `takeovers ${run.recoveries.map(({ seconds }) => seconds.toFixed(1)).join(', ')} s; ` +
      `${Math.round((Date.now() - startedAt) / 1000)} s in all`,
  );
});

afterAll(() => {
  const strikes = passed.flatMap((run) => run.strikes);
  const recoveries = passed.flatMap((run) => run.recoveries);
  print(`\n${passed.length} of ${seeds.length} seeds exact, with ${strikes.length} faults: ${describeCounts(passed)}`);
  for (const kind of Object.keys(FAULTS))
    print(`${String(strikes.filter((strike) => strike.kind === kind).length).padStart(5)}  ${kind}`);
  print('From SIGKILL until every partition of the service works again:');
  print(`  Kafka and the registry well: ${describeRecoveries(recoveries.filter(({ isInOutage }) => !isInOutage))}`);
  print(`  during a fault of theirs: ${describeRecoveries(recoveries.filter(({ isInOutage }) => isInOutage))}`);
});
