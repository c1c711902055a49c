import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OperationError } from '../../service/errors.ts';
import * as naive from '../../topology/testing/naive.ts';
import { Killed, MemoryStack } from '../testing/memory-stack.ts';
import { cuts, flightFiles, flightWorlds, tripFiles, tripWorlds } from '../testing/synthetic-files.ts';

const RUNS = Number(process.env.TAXIWAY_SERIES_RUNS ?? 20);
const SEED = Number(process.env.TAXIWAY_SERIES_SEED ?? 9);

const calls = fc.record({
  verb: fc.constantFrom('produce', 'produce', 'produce', 'remove', 'replace', 'reprocess'),
  picks: fc.array(fc.nat(9), { minLength: 1, maxLength: 2 }),
  victim: fc.nat(9),
  limitFirst: fc.option(fc.integer({ min: 1, max: 20 }), { freq: 2, nil: undefined }),
  disorderMs: fc.constantFrom(0, 0, 7_200_000),
  window: fc.integer({ min: 1, max: 30 }),
  threshold: fc.integer({ min: 1, max: 2 }),
  // Killed and run again; or held up once it has begun, while the next call runs.
  mishap: fc.constantFrom('none', 'killed', 'overtaken'),
  at: fc.nat(11),
});

function seriesOf(worlds) {
  return fc.record({
    world: worlds,
    files: fc.array(cuts, { minLength: 3, maxLength: 6 }),
    series: fc.array(calls, { minLength: 3, maxLength: 7 }),
    partitions: fc.constantFrom(1, 2, 5),
    mode: fc.constantFrom('A', 'C'),
    turns: fc.infiniteStream(fc.nat(999)),
  });
}

/** Plays the calls, and has `check` compare the tables with the rows that count whenever no call is under way. */
async function play(kind, { world, files, series, partitions, mode, turns }, settingsOf, check) {
  const stack = new MemoryStack({
    TAXIWAY_PARTITIONS: String(partitions),
    TAXIWAY_MODE: mode,
    ...settingsOf(series[0]),
  });
  const contents = [...new Map(files.map((cut) => kind.rowsOf(world, cut)).map((rows) => [kind.textOf(rows), rows]))];
  const rowsByName = new Map(contents.map(([, rows], index) => [`${index}.csv`, rows]));
  for (const [index, [text]] of contents.entries()) stack.write(`${index}.csv`, text);
  const turn = () => turns.next().value;
  const letServicesRun = () => stack.stumble(kind.pipeline, turn);
  stack.settles = false;
  let inForce = [];
  let overtaken = null;
  try {
    for (const call of series) {
      const names = [...new Set(call.picks.map((pick) => `${pick % contents.length}.csv`))];
      const victim = inForce[call.victim % inForce.length];
      const verb = victim === undefined ? 'produce' : call.verb;
      const replace = verb === 'replace' ? [victim] : [];
      if (verb === 'reprocess') await stack.restart(settingsOf(call));
      if (verb === 'produce' && call.limitFirst && names.length === 1)
        await stack.produce(names, { limit: call.limitFirst });
      const command = () => {
        if (verb === 'remove') return stack.remove([victim]);
        return verb === 'reprocess'
          ? stack.reprocess()
          : stack.produce(names, { replace, disorderMs: call.disorderMs });
      };
      if (verb === 'remove' || (verb === 'replace' && !names.includes(victim)))
        inForce = inForce.filter((name) => name !== victim);
      if (verb === 'produce' || verb === 'replace') inForce.push(...names.filter((name) => !inForce.includes(name)));

      const serial = (await stack.catalogue(kind.pipeline)).madeWith.serial;
      const isHeld = call.mishap === 'overtaken' && !overtaken;
      let [chances, reached, release] = [call.at, undefined, undefined];
      const isWaiting = new Promise((resolve) => (reached = resolve));
      stack.aroundCommit = async (hasTakenEffect) => {
        await letServicesRun();
        const { madeWith, changes } = await stack.catalogue(kind.pipeline);
        // Once a change is tidied away, its command has nothing left to do but exit.
        const isOver = madeWith.serial > serial && !changes.some((change) => change.serial === madeWith.serial);
        if (call.mishap === 'killed' && !isOver && chances-- === 0) throw new Killed();
        if (!isHeld || madeWith.serial === serial || hasTakenEffect || release || chances-- % 3 !== 0) return;
        await new Promise((resolve) => {
          release = resolve;
          reached();
        });
      };
      const done = command().catch((error) => (error instanceof Killed ? command() : Promise.reject(error)));
      await Promise.race([done, isWaiting]);
      if (release) {
        overtaken = { done, release };
        continue;
      }
      stack.aroundCommit = async () => letServicesRun();
      await finish(overtaken);
      overtaken = null;
      if (turn() % 3 === 0) continue;
      await stack.settle();
      check(stack, kind.counted(inForce.map((name) => rowsByName.get(name))));
    }
    await finish(overtaken);
    await stack.settle();
    check(stack, kind.counted(inForce.map((name) => rowsByName.get(name))));
    const state = stack.runtime.tasks.flatMap((task) => [...task.state.keys()]);
    expect(state.filter((key) => /^(claim|clock)\/|\/(items|checked)\//.test(key))).toEqual([]);
    const stored = [
      ...(
        await stack.latest(stack.topology.pipelines.find(({ pipeline }) => pipeline.name === kind.pipeline).history)
      ).keys(),
    ];
    if (series.every(({ mishap }) => mishap === 'none'))
      expect(new Set(stored.map((key) => key.split('/')[0])).size).toBe(inForce.length);
  } finally {
    stack[Symbol.dispose]();
  }
}

async function finish(overtaken) {
  overtaken?.release();
  await overtaken?.done.catch((error) => {
    if (!(error instanceof OperationError && /its files were removed/.test(error.message))) throw error;
  });
}

function expectRows(stack, table, expected, allColumns) {
  const columns = Object.keys(expected[0] ?? {});
  const texts = (rows) => rows.map((row) => JSON.stringify(columns.map((name) => row[name]))).sort();
  expect(texts(stack.rows(table)), table).toEqual(texts(expected));
  if (allColumns) expect(stack.rows(table).filter((row) => row.is_final !== true)).toEqual([]);
}

test('after any series of calls, crashes and races, the flight tables follow from the files in force', async () => {
  const settingsOf = ({ window, threshold }) => ({
    TAXIWAY_FLIGHT_WINDOW: String(60 * window),
    TAXIWAY_FLIGHT_PLANES: String(threshold + 1),
  });
  let findings = 0;
  const check = (stack, flights) => {
    const distinct = [...new Map(flights.map((flight) => [flight.number, flight])).values()];
    const anomalies = naive.flightAnomalies(
      distinct,
      Number(stack.env.TAXIWAY_FLIGHT_WINDOW),
      Number(stack.env.TAXIWAY_FLIGHT_PLANES),
    );
    const cascades = naive.cascades(flights);
    expectRows(stack, 'flight_state_daily', naive.stateDaily(flights), true);
    expectRows(stack, 'flight_delay_daily', naive.delayDaily(flights), true);
    expectRows(stack, 'flight_anomalies', anomalies);
    expectRows(stack, 'flight_cascades', cascades);
    expectRows(stack, 'cascade_stops', naive.cascadeStops(cascades));
    findings += Math.min(anomalies.length, cascades.length);
  };
  await fc.assert(
    fc.asyncProperty(seriesOf(flightWorlds), (series) => play(flightFiles, series, settingsOf, check)),
    { seed: SEED, numRuns: RUNS, endOnFailure: true, unbiased: true },
  );
  expect(findings).toBeGreaterThan(RUNS);
}, 600_000);

test('so do the taxi tables, with twins counted once only where a file reissues a day', async () => {
  const settingsOf = ({ window, threshold }) => ({
    TAXIWAY_TAXI_WINDOW: String(3 * window),
    TAXIWAY_TAXI_PEOPLE: String(2 * threshold),
  });
  let findings = 0;
  const check = (stack, trips) => {
    const events = tripFiles.eventsOf(trips);
    const anomalies = naive.taxiAnomalies(
      events,
      Number(stack.env.TAXIWAY_TAXI_WINDOW),
      Number(stack.env.TAXIWAY_TAXI_PEOPLE),
    );
    expectRows(stack, 'taxi_borough_daily', naive.boroughDaily(events), true);
    expectRows(stack, 'taxi_anomalies', anomalies);
    findings += anomalies.length;
  };
  await fc.assert(
    fc.asyncProperty(seriesOf(tripWorlds), (series) => play(tripFiles, series, settingsOf, check)),
    { seed: SEED, numRuns: RUNS, endOnFailure: true, unbiased: true },
  );
  expect(findings).toBeGreaterThan(RUNS);
}, 600_000);
