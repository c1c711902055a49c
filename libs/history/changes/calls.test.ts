import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { UsageError } from '../../service/errors.ts';
import { formatDay } from '../../streams/time.ts';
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
  TABLES,
} from '../testing/small-stack.ts';

describe('files join up', () => {
  test.each([
    ['may.csv', 'june.csv'],
    ['june.csv', 'may.csv'],
  ])('%s, then %s, give one cascade across the edge of the month', async (...names) => {
    const stack = newStack();
    for (const name of names) {
      await stack.produce([name]);
    }
    expect(cascades(stack)).toEqual(['BOS LGA DEN SEA: 40 40 40']);
    expect(stack.inputEvents).toBe(6);
    expect(stack.takeSaid()).not.toContain('warning');
    await expectAsRun(stack, names);
  });

  test('a finding that is unchanged is not sent again, and one that is gone gets a tombstone', async () => {
    const stack = newStack({ TAXIWAY_FLIGHT_PLANES: '3', TAXIWAY_MODE: 'C' });
    await stack.produce(['day.csv']);
    const found = stack.takeRecords('flight-anomalies');
    expect(found.length).toBeGreaterThan(30);
    stack.takeRecords('flight-state-daily');
    stack.write('next-day.csv', file(shuttles('2016-03-03', 1)));
    await stack.produce(['next-day.csv']);
    await stack.reprocess();
    expect(stack.takeRecords('flight-anomalies')).toEqual([]);
    expect(
      stack.takeRecords('flight-state-daily').map(({ value }) => `${formatDay(value.day)} ${value.timing}`),
    ).toEqual(['2016-03-03 ON_TIME', '2016-03-03 ON_TIME']);
    await stack.remove(['day.csv']);
    const byKey = (a, b) => a.key.localeCompare(b.key);
    expect(stack.takeRecords('flight-anomalies').sort(byKey)).toEqual(
      found.map(({ key }) => ({ key, value: null })).sort(byKey),
    );
  });
});

describe('a flight in several files', () => {
  test('counts as the last file has it, and removing that file brings the earlier version back', async () => {
    const stack = newStack();
    await stack.produce(['may.csv']);
    await stack.produce(['may-corrected.csv']);
    expect(stack.takeSaid()).toContain('may-corrected.csv replaces 2 flights of may.csv');
    expect(departures(stack, 'NY')).toEqual(['2016-05-31 1']);
    expect(cascades(stack)).toEqual(['BOS LGA DEN: 40 45']);
    await stack.remove(['may-corrected.csv']);
    expect(cascades(stack)).toEqual(['BOS LGA DEN: 40 40']);
    const [{ revision }] = stack.rawRows('flight_state_daily');
    await stack.remove(['may.csv']);
    for (const table of TABLES) expect(stack.rows(table)).toEqual([]);
    expect(await stack.latest(stack.topology.pipelines[0].history)).toEqual(new Map());
    await stack.produce(['may.csv']);
    expect(stack.rawRows('flight_state_daily')[0].revision).toBeGreaterThan(revision);
  });

  test('within a call the last named holds, and in a folder the last by name', async () => {
    const stack = newStack();
    expect((await stack.run(['may-corrected.csv', 'may.csv']))('flight_cascades')).toMatchObject([
      { delays_min: '40 40' },
    ]);
    stack.write('folder/b.csv', file(MAY[0], MAY[1].replace('2330,40', '2330,45')));
    stack.write('folder/a.csv', file(...MAY));
    await stack.produce(['folder']);
    expect(cascades(stack)).toEqual(['BOS LGA DEN: 40 45']);
    expect(stack.inputEvents).toBe(4);
    await stack.remove([stack.path('folder/b.csv')]);
    expect(cascades(stack)).toEqual(['BOS LGA DEN: 40 40']);
  });

  test('counts once in a run of sums alone, which otherwise adds events up as they are read', async () => {
    const stack = newStack({ TAXIWAY_JOBS: 'flight-state-daily' });
    const colorado = async (...names) =>
      (await stack.run(names))('flight_state_daily').filter(({ state }) => state === 'CO');
    const june = { departures: 1, departure_delay_min: 40, arrivals: 1, is_final: true };
    expect(await colorado('may.csv', 'june.csv')).toMatchObject([{ ...june, arrival_delay_min: 40 }]);
    expect(await colorado('may.csv', 'june.csv', 'may-corrected.csv')).toMatchObject([
      { ...june, arrival_delay_min: 45 },
    ]);
    expect(stack.takeSaid().match(/^Read /gm)).toHaveLength(2);
  });

  test.each([
    ['by its number', (row) => row],
    ['by its tail, without a number', (row) => row.replace(/,ZZ,\d+,/, ',,,')],
    ['by its likeness, without either', (row) => row.replace(/,ZZ,\d+,N\w+,/, ',,,,')],
  ])('is known %s when the same rows come sorted otherwise', async (_how, strip) => {
    const stack = newStack();
    const rows = shuttles('2016-03-02', 12).map(strip);
    stack.write('up.csv', file(...rows));
    stack.write('down.csv', file(...rows.toReversed()));
    await stack.produce(['up.csv']);
    await stack.produce(['down.csv']);
    expect(departures(stack, 'NY')).toEqual(['2016-03-02 12']);
  });

  test('files that share a day and cannot be matched all count, with a warning', async () => {
    const stack = newStack();
    stack.write('other.csv', file(...shuttles('2016-03-02', 40).map((row) => row.replace(/,ZZ,\d+,/, ',,,'))));
    await stack.produce(['day.csv']);
    await stack.produce(['other.csv']);
    expect(stack.takeSaid()).toContain(
      'warning: other.csv overlaps day.csv on 1 day, and their flights cannot be matched',
    );
    expect(departures(stack, 'NY')).toEqual(['2016-03-02 80']);
  });

  test('is not replaced by the part of a later file that --limit has left out', async () => {
    const stack = newStack();
    stack.write('down.csv', file(...shuttles('2016-03-02', 40).toReversed()));
    await stack.produce(['day.csv']);
    await stack.produce(['down.csv'], { limit: 5 });
    expect(departures(stack, 'NY')).toEqual(['2016-03-02 40']);
  });

  test('--replace takes out what the new file no longer has, even under the same name', async () => {
    const stack = newStack();
    await stack.produce(['day.csv']);
    stack.write('day.csv', file(...shuttles('2016-03-02', 25)));
    for (let again = 0; again < 2; again++) await stack.produce(['day.csv'], { replace: ['day.csv'] });
    expect(departures(stack, 'NY')).toEqual(['2016-03-02 25']);
    expect(stack.inputEvents).toBe(130);
  });
});

describe('sending a file again', () => {
  test('does nothing, and says so; --again counts it a second time', async () => {
    const stack = newStack();
    await stack.produce(['day.csv']);
    const commits = stack.commits;
    await stack.produce(['day.csv']);
    expect(stack.takeSaid()).toMatch(/day.csv was already sent, as feed \w+; --again/);
    expect(stack.commits).toBe(commits);
    killAfter(stack, 4);
    await expect(stack.produce(['day.csv'], { again: true })).rejects.toThrow(Killed);
    await stack.produce(['day.csv'], { again: true });
    expect(departures(stack, 'NY')).toEqual(['2016-03-02 80']);
  });

  test('sends the rest after --limit, and each event once', async () => {
    const stack = newStack({ TAXIWAY_FLIGHT_PLANES: '3' });
    await stack.produce(['day.csv'], { limit: 5 });
    expect(departures(stack, 'NY')).toEqual(['2016-03-02 5']);
    await stack.produce(['day.csv'], { limit: 3 });
    await stack.produce(['day.csv'], { limit: 21 });
    await expectAsRun(stack, ['day.csv'], { limit: 21 });
    await stack.produce(['day.csv']);
    expect(departures(stack, 'NY')).toEqual(['2016-03-02 40']);
    expect(stack.inputEvents).toBe(80);
    await expectAsRun(stack, ['day.csv']);
  });

  test('reads it anew when reference data has changed, which mends its rejected rows', async () => {
    const stack = newStack();
    stack.write(
      'october.csv',
      file('2015-10-07,ZZ,1,N1ZZ,11292,12892,0900,0,1030,0,0', '2015-10-07,ZZ,2,N2ZZ,DEN,LAX,1000,0,1130,0,0'),
    );
    stack.write('ids.csv', 'AIRPORT_ID,AIRPORT\n11292,DEN\n12892,LAX\n');
    await stack.produce(['october.csv']);
    expect(departures(stack, 'CO')).toEqual(['2015-10-07 1']);
    await stack.reprocess({ references: { airports: 'ids.csv' } });
    expect(await stack.notes()).toMatch(
      /^The rows of october.csv were read with other airports.*send the same files again/,
    );
    await stack.produce(['october.csv'], { references: { airports: 'ids.csv' } });
    expect(departures(stack, 'CO')).toEqual(['2015-10-07 2']);
    expect(await stack.notes()).toBe('');
    expect(stack.records(stack.topology.rejected)).toHaveLength(1);
  });

  test('a new reading does not undo a later correction', async () => {
    const stack = newStack();
    await stack.produce(['may.csv']);
    await stack.produce(['may-corrected.csv']);
    await stack.produce(['may.csv'], { references: { planes: 'planes.csv' } });
    expect(cascades(stack)).toEqual(['BOS LGA DEN: 40 45']);
  });
});

describe('reprocess', () => {
  test('is named when reference data, a threshold or a job has changed, and gives the right tables', async () => {
    const stack = newStack({ TAXIWAY_JOBS: 'flight-state-daily,flight-delay-daily,flight-surge,flight-forecast' });
    await stack.produce(['may.csv', 'day.csv']);
    expect(stack.takeSaid()).toContain(
      'The job flight-cascades is off, so flight_cascades and cascade_stops will lack its rows for these 84 events',
    );
    expect(await stack.notes()).toBe('');
    await stack.produce([], { references: { planes: 'planes.csv' } });
    expect(await stack.notes()).toMatch(
      /^The results of may.csv and 1 more were made with other reference data.*`taxiway reprocess`/,
    );
    await stack.restart({ TAXIWAY_FLIGHT_PLANES: '4', TAXIWAY_FLIGHT_WINDOW: '90', TAXIWAY_JOBS: '' });
    expect(await stack.notes()).toMatch(
      /the job flight-cascades was off;.* --flight-window was 60 and is 90; --flight-planes was 30 and is 4. `taxiway reprocess`/,
    );
    await stack.reprocess();
    expect(await stack.notes()).toBe('');
    expect(stack.rows('delay_by_plane_age').map(({ plane_age, flights }) => `${plane_age} ${flights}`)).toEqual([
      'old 3',
      'unknown 39',
    ]);
    expect(stack.rows('flight_anomalies').length).toBeGreaterThan(30);
    await expectAsRun(stack, ['may.csv', 'day.csv'], { references: { planes: 'planes.csv' } });
  });

  test('with --from and --to leaves other days as they were, and stays named until all are done', async () => {
    const stack = newStack();
    const day = (text) => Date.parse(text) / 86_400_000;
    const ages = () => stack.rows('delay_by_plane_age').map(({ plane_age, flights }) => `${plane_age} ${flights}`);
    await stack.produce(['may.csv', 'day.csv']);
    await stack.reprocess({ from: day('2016-05-31'), to: day('2016-05-31'), references: { planes: 'planes.csv' } });
    expect(ages()).toEqual(['old 2', 'unknown 40']);
    expect(await stack.notes()).toContain('The results of day.csv were made');
    await stack.reprocess({ to: day('2016-04-01') });
    expect(ages()).toEqual(['old 3', 'unknown 39']);
    expect(await stack.notes()).toBe('');
  });

  test('what was found under a longer window is withdrawn with its file', async () => {
    const stack = newStack({ TAXIWAY_FLIGHT_PLANES: '3', TAXIWAY_FLIGHT_WINDOW: String(6 * 24 * 60) });
    await stack.produce(['day.csv']);
    expect(stack.rows('flight_anomalies').length).toBeGreaterThan(800);
    await stack.restart({ TAXIWAY_FLIGHT_WINDOW: '60' });
    await stack.remove(['day.csv']);
    expect(stack.rows('flight_anomalies')).toEqual([]);
  });
});

describe('a feed that is interrupted', () => {
  async function halfSent() {
    const stack = newStack({ TAXIWAY_PARTITIONS: '1' });
    stack.write('month.csv', file(...busyMonth()));
    killAfter(stack, 5);
    await expect(stack.produce(['month.csv'])).rejects.toThrow(Killed);
    expect(stack.inputEvents).toBe(12_288);
    await stack.settle();
    return { stack, feed: (await stack.catalogue()).changes[0].feed };
  }

  test('is closed by end-feed with what was sent, and sending the file again sends the rest', async () => {
    const { stack, feed } = await halfSent();
    await stack.endFeed(feed);
    await expectAsRun(stack, ['month.csv'], { limit: 12_288 });
    await stack.produce(['month.csv']);
    await expectAsRun(stack, ['month.csv']);
    expect(stack.inputEvents).toBe(16_800);
  });

  test('can be removed, which ends it', async () => {
    const { stack, feed } = await halfSent();
    expect(stack.rows('flight_state_daily')).not.toEqual([]);
    await stack.remove([feed]);
    for (const table of TABLES) expect(stack.rows(table)).toEqual([]);
    expect([...(await stack.latest(stack.topology.feeds)).values()]).toMatchObject([{ feed, state: 'ABANDONED' }]);
  });

  test('keeps an earlier call from saying that its days are done', async () => {
    const stack = newStack();
    await stack.produce(['may.csv']);
    const wait = async () => {
      throw new Killed();
    };
    await expect(stack.remove(['may.csv'], { wait })).rejects.toThrow(Killed);
    killAfter(stack, 3);
    await expect(stack.produce(['may-corrected.csv'])).rejects.toThrow(Killed);
    const latest = stack.latest.bind(stack);
    stack.latest = async (topic) => {
      const entries = await latest(topic);
      for (const record of entries.values()) if (record.state === 'SENDING') record.updatedAt -= 60_000;
      return entries;
    };
    await expect(stack.remove(['may.csv'], { wait: async () => {} })).rejects.toThrow(
      /depend on feed \w+ \(may-corrected.csv\), which has stopped/,
    );
  });
});

describe('refusals and dry runs change nothing', () => {
  test('an unknown or ambiguous name is refused with the files in force', async () => {
    const stack = newStack();
    stack.write('2016/x.csv', file(...MAY));
    stack.write('2017/x.csv', file(...shuttles('2017-01-04', 2)));
    await stack.produce(['2016', '2017']);
    stack.takeSaid();
    const commits = stack.commits;
    await expect(stack.remove(['2016/x.csv', 'nope.csv'])).rejects.toThrow(
      /No feed or file "nope.csv" is in force. These are:\n.*2016\/x.csv \(feed \w+, 4 events, 2016-05-31\)\n.*2017\/x.csv/,
    );
    await expect(stack.remove(['x.csv'])).rejects.toThrow(/could be any of these/);
    await expect(stack.remove([''])).rejects.toThrow(UsageError);
    await expect(stack.remove(['2016/x.csv'], { from: 1 })).rejects.toThrow(/are for `taxiway remove live`/);
    await expect(
      stack.produce(['june.csv'], { replace: ['nope'], references: { planes: 'planes.csv' } }),
    ).rejects.toThrow(UsageError);
    await stack.remove(['2016/x.csv'], { isDryRun: true });
    await stack.produce(['june.csv'], { replace: ['2017/x.csv'], isDryRun: true });
    await stack.reprocess({ isDryRun: true, references: { planes: 'planes.csv' } });
    expect(stack.takeSaid()).toMatch(
      /Would remove .*2016\/x.csv[\s\S]*Would send 2 events[\s\S]*Would replay 3 days of[\s\S]*Nothing was changed/,
    );
    expect(stack.commits).toBe(commits);
    expect(await stack.notes()).toBe('');
  });
});

test('a week-old feed is forgotten once its files are gone, so that records do not pile up', async () => {
  const stack = newStack();
  await stack.produce(['may.csv']);
  await stack.produce(['day.csv']);
  await stack.remove(['may.csv']);
  const [forgotten] = (await stack.latest(stack.topology.feeds)).keys();
  const labels = async () => [...(await stack.latest(stack.topology.feeds)).values()].map(({ label }) => label);
  expect(await labels()).toEqual(['may.csv', 'day.csv']);
  vi.setSystemTime(Date.now() + 8 * 86_400_000);
  onTestFinished(() => vi.useRealTimers());
  await stack.produce(['june.csv']);
  expect(await labels()).toEqual(['day.csv', 'june.csv']);
  // Enrichment would add the new feed's counts to those of the old one, and --wait would then fail.
  await stack.produce(['may.csv']);
  expect([...(await stack.latest(stack.topology.feeds)).keys()]).not.toContain(forgotten);
});

test('the demo goes with `remove demo`, and the rest stays', async () => {
  const stack = newStack();
  await stack.produce(['day.csv'], { isDemo: true, references: { planes: 'planes.csv' } });
  await stack.produce(['may.csv']);
  await stack.remove(['demo']);
  await expectAsRun(stack, ['may.csv']);
});

test('a row counts whole or not at all, and events that a table cannot use are counted', async () => {
  const stack = newStack();
  const trips = ['2019-01-05 10:00:00,2088-01-05 10:20:00,2,4,7', '2019-01-05 11:00:00,2019-01-05 11:20:00,0,4,7'];
  stack.write(
    'trips.csv',
    ['tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID', ...trips].join('\n'),
  );
  await stack.produce(['trips.csv']);
  expect(stack.rows('taxi_borough_daily')).toMatchObject([
    { borough: 'Manhattan', departures: 1 },
    { borough: 'Queens', arrivals: 1 },
  ]);
  expect(stack.takeSaid()).toMatch(
    /2 events, 1 rejected[\s\S]*jfk_terminal_hourly cannot use 2 events, as they have no coordinates[\s\S]*taxi_anomalies cannot use 2 events/,
  );
});

test('texts all count, each once', async () => {
  const stack = newStack();
  stack.write('a.txt', 'to be or not');
  stack.write('b.txt', 'to be');
  for (const name of ['a.txt', 'b.txt', 'a.txt']) await stack.produce([name], { pipeline: 'words' });
  expect(stack.rows('word_counts').map(({ word, count }) => word + count)).toEqual(['be2', 'not1', 'or1', 'to2']);
  await stack.remove(['a.txt']);
  expect(stack.rows('word_counts').map(({ word, count }) => word + count)).toEqual(['be1', 'to1']);
});
