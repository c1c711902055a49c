import { describe, expect, onTestFinished, test } from 'vitest';
import { Killed } from '../testing/memory-stack.ts';
import {
  busyMonth,
  cascades,
  departures,
  expectAsRun,
  file,
  killAfter,
  MAY,
  newStack,
  shuttles,
} from '../testing/small-stack.ts';

const killed = async () => {
  throw new Killed();
};

/** From now on, every sender seems to have been silent for a minute. */
function silenceSenders(stack) {
  const latest = stack.latest.bind(stack);
  stack.latest = async (topic) => {
    const entries = await latest(topic);
    for (const record of entries.values()) if (record.state === 'SENDING') record.updatedAt -= 60_000;
    return entries;
  };
}

/** Runs `other` to its end just before the next call of a method of the stack for which `isDue` holds. */
function interpose(stack, method, other, isDue = () => true) {
  const own = stack[method];
  stack[method] = async (...args) => {
    if (isDue(...args)) {
      stack[method] = own;
      await other();
    }
    return own.apply(stack, args);
  };
}

describe('the same command, run again,', () => {
  test('does not take a name for another file once the first is gone', async () => {
    const stack = newStack();
    stack.write('old/day.csv', file(...shuttles('2015-03-02', 3)));
    const folder = process.cwd();
    process.chdir(stack.folder);
    onTestFinished(() => process.chdir(folder));
    await stack.produce(['day.csv', 'old']);
    await expect(stack.remove(['day.csv'], { wait: killed })).rejects.toThrow(Killed);
    await stack.remove(['day.csv']);
    expect(departures(stack, 'NY')).toEqual(['2015-03-02 3']);

    await stack.produce(['day.csv']);
    await expect(stack.produce(['june.csv'], { replace: ['day.csv'], wait: killed })).rejects.toThrow(Killed);
    await stack.produce(['june.csv'], { replace: ['day.csv'] });
    await expectAsRun(stack, ['old', 'june.csv']);
  });

  test('counts the files that it has sent whole towards --limit', async () => {
    const stack = newStack();
    for (const limit of [82, 82, 83]) {
      await stack.produce(['day.csv', 'may.csv'], { limit });
      expect(stack.inputEvents).toBe(limit);
    }
    await expectAsRun(stack, ['day.csv', 'may.csv'], { limit: 83 });
  });

  test('with --again sends a file that has been removed since', async () => {
    const stack = newStack();
    await expect(stack.produce(['day.csv'], { again: true, wait: killed })).rejects.toThrow(Killed);
    await stack.remove(['day.csv']);
    stack.takeSaid();
    await stack.produce(['day.csv'], { again: true });
    expect(departures(stack, 'NY')).toEqual(['2016-03-02 40']);
    expect(stack.takeSaid().match(/^Sent /gm)).toHaveLength(1);
  });
});

test('a file of a stalled feed leaves the tables when it is removed', async () => {
  const stack = newStack({ TAXIWAY_PARTITIONS: '1' });
  stack.write('month.csv', file(...busyMonth()));
  stack.aroundCommit = async (hasTakenEffect) => {
    if (hasTakenEffect && stack.inputEvents > 0) throw new Killed();
  };
  await expect(stack.produce(['month.csv', 'may.csv'])).rejects.toThrow(Killed);
  stack.aroundCommit = async () => {};
  await stack.settle();
  expect(stack.rows('flight_state_daily').filter((row) => !row.is_final)).not.toEqual([]);
  await stack.remove(['month.csv']);
  expect(stack.rows('flight_state_daily')).toEqual([]);
  await stack.produce(['may.csv']);
  await expectAsRun(stack, ['may.csv']);
});

test('sending an earlier version again says that the later one still holds, and how to go back', async () => {
  const stack = newStack();
  await stack.produce(['may.csv']);
  stack.write('may.csv', file(MAY[0], MAY[1].replace('2330,40', '2330,45')));
  await stack.produce(['may.csv']);
  stack.write('may.csv', file(...MAY));
  await stack.produce(['may.csv']);
  const said = stack.takeSaid();
  expect(said).toMatch(/already sent.*Another version was sent from that path since.*--replace/);
  await stack.produce(['may.csv'], { replace: [/--replace (\w+)/.exec(said)[1]] });
  expect(cascades(stack)).toEqual(['BOS LGA DEN: 40 40']);
});

describe('--wait does not say done while a stalled change holds its days', () => {
  const stalled = /depend on feed \w+ \(june.csv\), which has stopped/;
  async function stallJune(stack) {
    killAfter(stack, 3);
    await expect(stack.produce(['june.csv'])).rejects.toThrow(Killed);
    silenceSenders(stack);
  }

  test('if that began during the wait', async () => {
    const stack = newStack();
    await expect(stack.produce(['may.csv'], { wait: () => stallJune(stack) })).rejects.toThrow(stalled);
  });

  test('if its own file was already sent', async () => {
    const stack = newStack();
    await stack.produce(['may.csv', 'day.csv']);
    await stallJune(stack);
    await stack.produce(['day.csv'], { wait: async () => {} });
    await expect(stack.produce(['may.csv'], { wait: async () => {} })).rejects.toThrow(stalled);
  });
});

describe('two commands at once both end right', () => {
  test('when one deletes the stored events with which the other plans', async () => {
    const stack = newStack();
    await stack.produce(['may.csv']);
    interpose(stack, 'scan', () => stack.remove(['may.csv']));
    await stack.produce(['may-corrected.csv']);
    await expectAsRun(stack, ['may-corrected.csv']);
  });

  test('when one reads anew the file that the other replaces', async () => {
    const stack = newStack();
    await stack.produce(['day.csv']);
    const asked = { references: { planes: 'planes.csv' } };
    interpose(stack, 'asWriter', () => stack.produce(['day.csv'], asked));
    await stack.produce(['may.csv'], { replace: ['day.csv'] });
    await expectAsRun(stack, ['may.csv'], asked);
  });

  test('when both send more of one file, with different limits', async () => {
    const stack = newStack();
    await stack.produce(['day.csv'], { limit: 5 });
    interpose(stack, 'asWriter', () => stack.produce(['day.csv'], { limit: 9, wait: killed }).catch(() => {}));
    await stack.produce(['day.csv']);
    await expectAsRun(stack, ['day.csv']);
  });
});

test('many small files take no more transactions than one', async () => {
  const [one, many] = [newStack(), newStack()];
  const rows = shuttles('2016-03-02', 40);
  for (const [index, row] of rows.entries()) many.write(`parts/${index}.csv`, file(row));
  await one.produce(['day.csv']);
  await many.produce(['parts']);
  expect(many.commits).toBe(one.commits);
  expect(
    many
      .takeSaid()
      .match(/warning: .*/g)
      .slice(5),
  ).toEqual(['warning: The same goes for 34 more files.']);
  await many.remove(['7.csv']);
  expect(departures(many, 'NY')).toEqual(['2016-03-02 39']);
});
