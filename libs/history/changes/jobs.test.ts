import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ChangingPlugin } from '../testing/changing-plugin.ts';
import { Killed, MemoryStack } from '../testing/memory-stack.ts';
import { departures, expectAsRun, file, newStack, shuttles } from '../testing/small-stack.ts';
import { cuts, flightFiles, flightWorlds } from '../testing/synthetic-files.ts';

const RUNS = Number(process.env.TAXIWAY_SERIES_RUNS ?? 12);
const SEED = Number(process.env.TAXIWAY_SERIES_SEED ?? 9);

const killed = async () => {
  throw new Killed();
};
const late = (stack) => stack.rows('late_daily').map(({ airport, late }) => `${airport} ${late}`);
const rejected = (stack) => stack.records(stack.topology.rejected).map(({ detail }) => detail);

function withPlugin(code) {
  const plugin = new ChangingPlugin(code);
  return { plugin, stack: newStack({}, plugin.pipelines) };
}

test('a file counts once although the start of the input topic is lost, and leaves when it is removed', async () => {
  const stack = newStack();
  stack.settles = false;
  await stack.produce(['day.csv']);
  for (const task of stack.runtime.tasks.filter(({ backlog }) => backlog > 0)) task.lose(5);
  stack.settles = true;
  await stack.settle();
  expect(departures(stack, 'NY')).toEqual(['2016-03-02 40']);
  await stack.reprocess();
  expect(departures(stack, 'NY')).toEqual(['2016-03-02 40']);
  await stack.remove(['day.csv']);
  expect(stack.rows('flight_state_daily')).toEqual([]);
});

describe("the services' code decides", () => {
  test('and not that of the command', async () => {
    const { plugin, stack } = withPlugin();
    await stack.produce(['may.csv']);
    stack.settles = false;
    stack.deployment.announce = async () => {};
    plugin.edit({ lateMin: 60, failsKeyAt: 'BOS' });
    await stack.produce(['june.csv']);
    await stack.reprocess();
    plugin.edit({ lateMin: 15, failsKeyAt: '' });
    await stack.settle();
    expect([late(stack), await stack.notes()]).toEqual([['BOS 1', 'DEN 1', 'LGA 1'], '']);
  });

  test('so an edit after an interrupted reprocess is not taken for done', async () => {
    const { plugin, stack } = withPlugin();
    await stack.produce(['may.csv']);
    await expect(stack.reprocess({ wait: killed })).rejects.toThrow(Killed);
    await stack.settle();
    plugin.edit({ lateMin: 60 });
    await stack.restart({});
    expect(await stack.notes()).toMatch(/late-daily had other code.*Out of date until then: late_daily, late_hours/);
    await stack.reprocess();
    expect([late(stack), await stack.notes()]).toEqual([['BOS 0', 'LGA 0'], '']);
  });

  test('and a job that was off when its events were read is known to be out of date', async () => {
    const stack = newStack();
    stack.settles = false;
    await stack.produce(['day.csv']);
    stack.settles = true;
    await stack.restart({ TAXIWAY_JOBS: 'flight-delay-daily' });
    await stack.settle();
    await stack.restart({ TAXIWAY_JOBS: '' });
    expect(await stack.notes()).toMatch(/flight-state-daily was off.*Out of date until then: flight_state_daily/);
    await stack.reprocess();
    expect(await stack.notes()).toBe('');
    await expectAsRun(stack, ['day.csv']);
  });
});

test('a removal while a job is off leaves its other days whole', async () => {
  const stack = newStack();
  stack.write('next.csv', file(...shuttles('2016-03-03', 100)));
  stack.write('evening.csv', file(...shuttles('2016-03-02', 100)));
  await stack.produce(['evening.csv', 'next.csv']);
  await stack.restart({ TAXIWAY_JOBS: 'flight-delay-daily' });
  await stack.remove(['next.csv']);
  await stack.restart({ TAXIWAY_JOBS: '' });
  expect(await stack.notes()).toMatch(/Out of date until then: flight_state_daily/);
  await stack.reprocess();
  await expectAsRun(stack, ['evening.csv']);
});

describe("a job's failure", () => {
  test('in a key costs no other table anything, is recorded, and is forgotten once mended', async () => {
    const { plugin, stack } = withPlugin({ failsKeyAt: 'BOS' });
    const note = /The job late-daily failed on 1 event, which late_daily therefore lacks.*may.csv.*no gate at BOS/;
    await stack.produce(['may.csv', 'june.csv']);
    expect(rejected(stack)).toEqual([expect.stringMatching(/late-daily.*no gate at BOS/)]);
    for (const call of [() => {}, () => stack.reprocess(), () => stack.remove(['june.csv'])]) {
      await call();
      expect(departures(stack, 'MA')).toEqual(['2016-05-31 1']);
      expect(await stack.notes()).toMatch(note);
    }
    stack.takeSaid();
    await stack.run(['may.csv']);
    expect(stack.takeSaid()).toMatch(note);
    plugin.edit({ failsKeyAt: '' });
    await stack.restart({});
    await stack.reprocess();
    expect([late(stack), await stack.notes()]).toEqual([['BOS 1', 'LGA 1'], '']);
  });

  test("in a detector's rule is told by run and after each change", async () => {
    const { stack } = withPlugin({ failsWhenAt: 'BOS' });
    const note = /The job late-hours failed \d+ times?, so late_hours may lack rows.*no gate at BOS/;
    await stack.run(['may.csv']);
    expect(stack.takeSaid()).toMatch(note);
    await stack.produce(['may.csv', 'june.csv']);
    for (const call of [() => stack.reprocess(), () => stack.remove(['june.csv'])]) {
      await call();
      expect(await stack.notes()).toMatch(note);
    }
    expect(new Set(stack.rows('late_hours').map(({ airport }) => airport))).toEqual(new Set(['LGA']));
    await stack.remove(['may.csv']);
    expect(await stack.notes()).toBe('');
  });
});

test('a measure that never has a value is named', async () => {
  const { stack } = withPlugin({ field: 'delayMinutes' });
  const note = /The measure minutes of the job late-daily had no value for any event/;
  await stack.run(['may.csv']);
  expect(stack.takeSaid()).toMatch(note);
  await stack.produce(['may.csv']);
  expect(await stack.notes()).toMatch(note);
});

const TABLES = ['flight_state_daily', 'flight_cascades', 'on_time_by_origin', 'late_daily', 'late_hours'];
const JOBS = ['flight-state-daily', 'flight-cascades', 'on-time-by-origin', 'late-daily', 'late-hours'];

const steps = fc.record({
  verb: fc.constantFrom('produce', 'produce', 'remove', 'reprocess', 'switch', 'edit'),
  pick: fc.nat(9),
  off: fc.subarray(JOBS, { maxLength: 2 }),
  code: fc.record({
    lateMin: fc.constantFrom(15, 30),
    failsKeyAt: fc.constantFrom('', '', 'JFK'),
    failsWhenAt: fc.constantFrom('', '', 'BOS'),
  }),
  killedAt: fc.option(fc.nat(8), { freq: 2, nil: -1 }),
  isAwaited: fc.boolean(),
});

test('after any series with kills, switches and edits, each table equals run or is named as out of date', async () => {
  const seen = { equal: 0, named: 0, different: 0 };
  const play = async (world, files, series, turns) => {
    const plugin = new ChangingPlugin();
    const stack = new MemoryStack({ TAXIWAY_PARTITIONS: '2', TAXIWAY_JOBS: JOBS.join() }, plugin.pipelines);
    const turn = () => turns.next().value;
    const texts = [...new Set(files.map((cut) => flightFiles.textOf(flightFiles.rowsOf(world, cut))))];
    for (const [index, text] of texts.entries()) stack.write(`${index}.csv`, text);
    stack.settles = false;
    let inForce = [];
    const check = async () => {
      await stack.settle();
      const rowsOf = inForce.length > 0 ? await stack.run(inForce) : () => [];
      const named = (await stack.notes()).match(/Out of date until then: .*|.* is out of date/g)?.join() ?? '';
      const on = stack.env.TAXIWAY_JOBS.replaceAll('-', '_');
      for (const table of TABLES.filter((name) => on.includes(name))) {
        seen[named.includes(table) ? 'named' : 'equal']++;
        if (!named.includes(table)) expect(stack.rows(table), table).toEqual(rowsOf(table));
        else if (JSON.stringify(stack.rows(table)) !== JSON.stringify(rowsOf(table))) seen.different++;
      }
      return named;
    };
    try {
      for (const { verb, pick, off, code, killedAt, isAwaited } of series) {
        const name = verb === 'remove' ? inForce[pick % inForce.length] : `${pick % texts.length}.csv`;
        if (name === undefined) continue;
        if (verb === 'edit') plugin.edit(code);
        if (verb === 'edit') await stack.restart({});
        if (verb === 'switch') await stack.restart({ TAXIWAY_JOBS: JOBS.filter((job) => !off.includes(job)).join() });
        if (verb === 'remove') inForce = inForce.filter((other) => other !== name);
        if (verb === 'produce' && !inForce.includes(name)) inForce.push(name);
        let chances = killedAt;
        stack.aroundCommit = async () => {
          await stack.stumble('flights', turn);
          // A removal that is tidied away is over, and its name is unknown from then on.
          if (chances-- === 0 && (verb !== 'remove' || killedAt === 0)) throw new Killed();
        };
        const command = async () => (verb === 'reprocess' ? stack.reprocess() : stack[verb]?.([name]));
        await command().catch((error) => (error instanceof Killed ? command() : Promise.reject(error)));
        await (isAwaited ? check() : stack.stumble('flights', turn));
      }
      await check();
      stack.aroundCommit = async () => {};
      await stack.restart({ TAXIWAY_JOBS: JOBS.join() });
      await stack.reprocess();
      expect(await check()).toBe('');
    } finally {
      stack[Symbol.dispose]();
    }
  };
  const property = fc.asyncProperty(
    flightWorlds,
    fc.array(cuts, { minLength: 3, maxLength: 5 }),
    fc.array(steps, { minLength: 5, maxLength: 10 }),
    fc.infiniteStream(fc.nat(999)),
    play,
  );
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true, unbiased: true });
  expect(seen.equal).toBeGreaterThan(seen.named);
  expect(seen.different).toBeGreaterThan(0);
}, 600_000);
