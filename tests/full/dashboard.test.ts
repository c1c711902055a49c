import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CAUSES } from '../../libs/service/problem.ts';
import {
  accessibilityFaults,
  focusedLabel,
  launchBrowser,
  pointAt,
  setHidden,
  startProxy,
  tabTo,
  visit,
} from '../testing/browser.ts';
import { MARKUP, PLUGIN, sendSamples, startReplay, stormFile, taxiFiles } from '../testing/dashboard-data.ts';
import { departureFile } from '../testing/flight-file.ts';
import { TestStack } from '../testing/test-stack.ts';

// The tests follow one stack from empty to broken, so their order matters. States that are slow to bring about are
// made by editing the API's answers on their way to the page.
const stack = new TestStack();
const visits = [];
let browser: Browser;
let origin: string;

beforeAll(async () => {
  const plugins = ['--plugin', 'examples/airlines.ts', '--plugin', stack.write('odd-keys.ts', PLUGIN)];
  await stack.ok('up', '--flight-planes', '3', '--taxi-people', '5', '--partitions', '1', ...plugins);
  origin = (await stack.status()).dashboard;
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await stack.remove();
});

afterEach(async () => {
  const ended = visits.splice(0);
  for (const { page } of ended) await page.close();
  for (const { requests, errors, expectedError, base } of ended) {
    expect(errors.filter((error) => !expectedError?.test(error))).toEqual([]);
    expect(requests.map(String).filter((url) => !url.startsWith(base))).toEqual([]);
  }
});

async function open(address = '', { expectedError, base = `${origin}/`, ...options } = {}) {
  visits.push({ ...(await visit(browser, base + address, options)), expectedError, base });
  return visits.at(-1);
}

const eventually = (read) => expect.poll(read, { timeout: 40_000, interval: 100 });
const textOf = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).join(' ').replace(/\s+/g, ' ').replaceAll('\u2060', '');
const shown = (page, selector) => eventually(() => textOf(page, selector));
const card = (title) => `.card[aria-label="${title}"]`;
const click = (page, name) => page.getByRole('link', { name }).first().click();
const api = async (path) => (await fetch(`${origin}/api/${path}`)).json();
const statusOf = async (path) => (await fetch(`${origin}${path}`)).status;

/** As a link would, without loading the page anew. */
async function turnTo(page, address) {
  await page.evaluate((to) => {
    history.pushState(null, '', to);
    dispatchEvent(new PopStateEvent('popstate'));
  }, address);
  await shown(page, 'body').not.toContain('Loading');
}

const STORM = 'day=2008-02-06';
const VIEWS = [
  `?${STORM}`,
  `?view=airport&airport=ORD&${STORM}`,
  `?view=airline&airline=UA&${STORM}`,
  `?view=route&origin=ORD&destination=LGA&${STORM}`,
  `?view=states&${STORM}`,
  `?view=crowding&${STORM}`,
  '?view=questions',
  '?view=taxis&day=2015-11-01',
  '?view=tables',
  '?view=table&table=airline_daily',
  '?view=events&table=on_time_by_origin&where.airport=MKE',
  '?view=status',
];

describe('with no data', () => {
  test('each view says so, and the first says what to do', async () => {
    const { page } = await open();
    await shown(page, 'main').toContain('taxiway produce --demo');
    await shown(page, '#pulse').toBe('Up to date');
    for (const address of VIEWS) {
      await turnTo(page, address);
      expect(await page.locator('.chart, .notice, .failure').count(), address).toBe(0);
      expect(await page.locator('.empty, .tables').count(), address).toBeGreaterThan(0);
    }
    expect(await api('flights/states')).toEqual({ period: null, periods: [], rows: [] });
  });

  test('the OpenAPI description has every path, with its parameters', async () => {
    const { paths } = await (await fetch(`${origin}/openapi.json`)).json();
    const served = (await api('none')).error.match(/there are (.*)\./)[1].split(', ');
    expect(Object.keys(paths)).toEqual(expect.arrayContaining(served.map((path) => `/api/${path}`)));
    expect(paths['/api/flights/history'].get.parameters).toMatchObject([
      { name: 'state', required: true },
      { name: 'day', required: false },
    ]);
  });

  test.each([
    ['flights/states?day=2008-02-30', 400, 'day must be a day such as 2008-01-31, not "2008-02-30"'],
    ["flights/states?day=2008-01-01'", 400, 'day must be'],
    ['flights/states?day=2008-01-01&day=2008-01-02', 400, 'more than once'],
    ['flights/states?constructor=1', 400, 'no parameter "constructor"; this path takes day'],
    ['flights/history', 400, 'state is needed'],
    ['flights/anomalies?limit=0', 400, 'limit must be a whole number from 1'],
    ['taxi/boroughs?month=2025-13', 400, 'month must be'],
    ['flights/airport?day=2008-01-01', 400, 'airport is needed'],
    ['tables/rows?table=taxiway_positions', 400, 'table must be one of'],
    ['tables/rows?table=taxi_flows&where.x=1', 400, 'taxi_flows has no column "x"'],
    ['tables/rows?table=taxi_flows&sort=x', 400, 'sort must be one of from_borough'],
    ['tables/events?table=taxi_flows&limit=1001', 400, 'limit must be a whole number from 1 to 1000'],
    ['tables/download?table=taxi_flows&format=exe', 400, 'format must be one of csv'],
    ['flight', 404, 'flights/states'],
  ])('/api/%s is refused', async (path, status, words) => {
    expect(await statusOf(`/api/${path}`)).toBe(status);
    expect((await api(path)).error).toContain(words);
  });

  test('the page is confined to its origin, and an unchanged body is not sent again', async () => {
    const { headers } = await fetch(origin);
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers.get('content-security-policy')).not.toContain('unsafe');
    expect((await fetch(origin, { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(304);
  });
});

describe('with files twenty years apart', () => {
  beforeAll(() => sendSamples(stack));

  test('the API gives the days of states', async () => {
    await eventually(async () => (await api('flights/states')).periods).toHaveLength(3);
    expect(await api('flights/states')).toMatchObject({
      period: '2008-01-08',
      periods: ['1988-06-01', '2008-01-07', '2008-01-08'],
    });
    const { rows } = await api('flights/history?state=NY');
    expect(rows.map(({ day }) => day)).toEqual(['2008-01-07', '2008-01-08']);
    expect(rows[0]).toMatchObject({ departures: 2, departure_delay_min: 30, cancellations: 1, is_final: true });
    expect((await api('flights/history?state=NY&day=1988-06-01')).rows).toMatchObject([{ day: '1988-06-01' }]);
    expect((await api(`flights/history?state=${encodeURIComponent("' OR ''='")}`)).rows).toEqual([]);
  });

  test('the API answers the four questions as the views do', async () => {
    expect((await api('flights/delay-by-weekday')).rows).toEqual(await stack.rows('delay_by_weekday'));
    expect((await api('flights/by-state-month')).rows).toEqual(await stack.rows('flights_by_state_month'));
    expect((await api('flights/delay-by-plane-age')).rows).toMatchObject([
      { plane_age: 'new', avg_arrival_delay_min: 25 },
      { plane_age: 'old', avg_arrival_delay_min: 30 },
      { plane_age: 'unknown' },
    ]);
    expect((await api('flights/cascade-airports')).rows).toEqual([{ year: 2008, airport: 'ORD', cascades: 1 }]);
  });

  test('the API joins anomalous windows, and keeps to New York days', async () => {
    const windows = await stack.rows('flight_anomalies', '--where', 'rule=forecast');
    expect((await api('flights/anomalies?rule=forecast')).rows).toMatchObject([
      { place: 'ZZZ', peak: 3, windows: 6, started_at: windows[0].window_start, ended_at: windows[5].window_end },
    ]);
    expect((await api('taxi/anomalies')).rows).toMatchObject([{ place: MARKUP, peak: 6, windows: 4 }]);
    expect(await api('taxi/terminals')).toMatchObject({
      period: '2013-01-01',
      rows: [{ hour_start: '2013-01-02T04:00:00Z', local_hour: 23, terminal: 1, visits: 1 }],
    });
  });

  test("a plug-in's table is listed, and its measures are merged over keys by their kind", async () => {
    expect((await api('plugins/tables')).rows).toMatchObject([{ name: 'airline_daily' }, { name: 'odd_keys' }]);
    const values = async (query) => (await api(`plugins/series?${query}`)).rows.map(({ value }) => value);
    expect(await values('measure=arrivals')).toEqual([6, 2]);
    expect(await values('measure=worst_delay_min&key=XX')).toEqual([40, 50]);
    expect(await values('month=1988-06')).toEqual([1]);
    expect(await values(`key=${encodeURIComponent("' OR ''='")}`)).toEqual([]);
    expect(await api('plugins/rows?limit=1')).toMatchObject({ rows: [{ day: '2008-01-08' }], has_more: true });
    expect((await api('plugins/rows?table=taxiway_positions')).error).toContain('must be one of airline_daily');
  });

  test('the questions say what they leave out, and call a tie a tie', async () => {
    const { page, edits } = await open('?view=questions&scale=normalised');
    await shown(page, card('Do old planes suffer more?')).toContain("The plane's age is unknown for 56% of flights");
    await shown(page, card('Who hands on delays?')).toContain('most often at ORD: 1 time');
    await shown(page, card('How does traffic change over time?')).toMatch(
      /Jun 1988 \(1 of 30 days\).*New York 25% 100%/,
    );
    await page.close();
    edits['flights/delay-by-weekday'] = ({ rows }) => ({
      rows: rows.map((row) => ({ ...row, avg_arrival_delay_min: row.weekday < 3 ? 7 : 9 })),
    });
    const tied = await open('?view=questions', { edits });
    await shown(tied.page, card('Which day is best to fly?')).toContain('lowest on Monday and Tuesday (7.00 min)');
  });

  test('the map of states has tooltips and links, in any time zone', async () => {
    const { page } = await open('?view=states&day=2008-01-07', { timezoneId: 'Pacific/Pago_Pago' });
    await shown(page, card('The day across the country')).toContain('highest in Illinois, at 20.0 min');
    await page.locator('.map g', { hasText: 'Texas: no flights' }).waitFor();
    await page.locator('.map g', { hasText: 'Illinois: 20.0' }).click();
    await shown(page, card('One state')).toContain('in Illinois peaked on Mon 7 Jan 2008');
    await click(page, 'Puerto Rico');
    await page.getByLabel('Measure').selectOption({ label: 'Arrivals' });
    await shown(page, card('One state')).toContain('Arrivals in Puerto Rico peaked on Mon 7 Jan 2008: 1');
  });

  test('markup in names stays text, in tooltips too', async () => {
    const { page } = await open();
    for (const address of [
      '?view=states&day=2008-01-07',
      '?view=crowding&day=2008-01-07',
      '?view=status',
      '?view=taxis&day=2025-01-15',
    ]) {
      await turnTo(page, address);
      expect(await textOf(page, 'main table'), address).toContain(MARKUP);
    }
    await pointAt(page, `${card('Boroughs by day')} .chart`, 0.485, 0.5);
    await shown(page, '.hint').toContain(MARKUP);
    expect(await page.locator('#INJECTED').count()).toBe(0);
  });
});

describe('with a snowstorm', () => {
  beforeAll(() => stack.ok('produce', stormFile(stack), ...taxiFiles(stack), '--wait'));

  test('the first screen shows the trouble, worst first and in local time, and not the tail of the file', async () => {
    const { page } = await open('', { timezoneId: 'Asia/Tokyo' });
    await shown(page, '.figures').toMatch(/On time 23.0% worse than the usual 90.0% Cancelled 64.0% worse/);
    await shown(page, '.spells').toMatch(
      /^ORD Chicago O'Hare.* 6 Feb 09:00 – 16:00 CST 48 cancelled, 6 late, of 54 MKE .*16 cancelled/,
    );
    await eventually(() => page.locator('.map .code').allTextContents()).toEqual(['ORD', 'MKE']);
    for (const part of ['.figures', '.spells > li:last-child', '.map']) {
      const { y, height } = await page.locator(part).boundingBox();
      expect(y + height, part).toBeLessThan(900);
    }
    await turnTo(page, '?view=states&day=2008-02-07');
    expect(await textOf(page, '#uncovered')).toMatch(/does not cover this day.*only 1 flight.*Wed 6 Feb 2008/);
  });

  test('a spell and a figure lead to their flights, in pages, with file and line', async () => {
    const { page } = await open(`?${STORM}`);
    await click(page, /^48 cancelled/);
    await shown(page, 'tbody tr:first-child').toMatch(/^UA 1 ORD–LGA cancelled .*6 Feb 10:00 CST .*storm.csv 2$/);
    await click(page, 'Next');
    await shown(page, 'main').toMatch(/UA 51 ORD–LGA late .* 90 min storm.csv 52 .*51–54 of 54/);
    await turnTo(page, `?${STORM}`);
    await click(page, '64.0%');
    await shown(page, 'main').toContain('1–50 of 64');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'CSV' }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8').match(/storm\.csv,\d+$/gm)).toHaveLength(64);
  });

  test('the keyboard finds an airport, an airline and a route, and reaches days and tables', async () => {
    const { page } = await open(`?${STORM}`);
    const search = async (text, found) => {
      await page.getByRole('searchbox').pressSequentially(text);
      await shown(page, '.search li:first-child').toContain(found);
    };
    await tabTo(page, 'Find an airport, airline or route');
    await search('ohare', 'ORD');
    await page.keyboard.press('Enter');
    await shown(page, 'main').toMatch(
      /O'Hare.*Left on time 0.0% worse than the usual 90.0%.*ORD–LGA.* 180 60.0% 26.7% 0 min 20 min/,
    );
    await tabTo(page, 'Earlier day');
    await page.keyboard.press('Enter');
    await shown(page, '.figures').toContain('Left on time 90.0%');
    expect(await focusedLabel(page)).toBe('Earlier day');
    await tabTo(page, 'Show as a table');
    await page.keyboard.press('Enter');
    await tabTo(page, 'Wed 6 Feb 2008');
    await page.keyboard.press('Enter');
    await eventually(() => page.url()).toContain(STORM);

    await search('united', 'UA');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await shown(page, card('Causes of delay')).toContain('Extreme weather 1,080 100%');
    await search('ord lga', 'ORD–LGA');
    await page.keyboard.press('Enter');
    await click(page, 'Add up the causes');
    await shown(page, 'main').toMatch(/Chicago to New York.*On time in Feb 2008 60.0%.*Extreme weather 1,320 100%/);
  });

  test('Back and Forward follow every choice, under a path behind a proxy too', async () => {
    const { server, url } = await startProxy(origin, '/some/path/');
    onTestFinished(() => server.close().closeAllConnections());
    const { page } = await open(`?${STORM}`, { base: url });
    await page.locator(card('Airports')).getByRole('button', { name: 'Cancelled' }).click();
    await shown(page, `${card('Airports')} tbody`).toMatch(/^MKE .* 100.0% – ORD .* 80.0% – LAX/);
    await click(page, /^ORD/);
    await page.getByLabel('Day', { exact: true }).selectOption('2008-02-05');
    await shown(page, '.figures').toContain('Left on time 90.0%');
    await page.goBack();
    await shown(page, '.figures').toContain('Left on time 0.0%');
    await page.goBack();
    await shown(page, `${card('Airports')} tbody`).toMatch(/^MKE/);
    await page.goBack();
    await shown(page, `${card('Airports')} tbody`).toMatch(/^ORD/);
    await page.evaluate(() => history.go(3));
    await shown(page, 'main').toMatch(/^ORD.*Left on time 90.0%/);
    expect(page.url()).toBe(`${url}?view=airport&day=2008-02-05&airport=ORD`);
  });

  test('earlier addresses open their views, and a bad one is explained', async () => {
    const { page } = await open('#plugins');
    await shown(page, card('Your own')).toContain('airline_daily');
    await turnTo(page, '?day=2008-01-07&state=NY&measure=cancellations');
    expect(await textOf(page, card('One state'))).toContain('Cancellations in New York peaked on Mon 7 Jan 2008: 1');
    await turnTo(page, '?view=states&day=soon&measure=constructor');
    expect(await textOf(page, 'main')).toContain('“soon” is not a day');
    await click(page, 'Wed 6 Feb 2008');
    await shown(page, 'main').toContain('Delay per departure: highest in Illinois');
  });

  test("while an answer is slow or fails, no figure stands under another day's name", async () => {
    let fail: (error: Error) => void;
    const slow = new Promise((_resolve, reject) => {
      fail = reject;
    });
    const edits = { 'flights/day': (answer, { day }) => (day === '2008-02-05' ? slow : answer) };
    const { page } = await open(`?${STORM}`, { edits, expectedError: /503/ });
    await shown(page, '#pulse').toBe('Up to date');
    await page.getByLabel('Earlier day').click();
    await shown(page, '#pulse').toBe('Loading');
    expect(await page.locator('.figures, .spells').count()).toBe(0);
    fail(new Error('MySQL is away'));
    await shown(page, '#pulse').toBe('Not updating');
    await shown(page, '.failure').toBe('MySQL is away');
    expect(await page.locator('.figures, .spells').count()).toBe(0);
    delete edits['flights/day'];
    await shown(page, '.figures').toContain('On time 90.0%');
    await shown(page, '#pulse').toBe('Up to date');
  });

  test('an open spell grows, and leaves when it is withdrawn', async () => {
    let change = { is_open: true, cancelled: 20 };
    const edits = {
      'flights/day': (answer) => ({ ...answer, spells: change ? [{ ...answer.spells[0], ...change }] : [] }),
    };
    const { page } = await open(`?${STORM}`, { edits });
    await shown(page, '.spells').toContain('ongoing 20 cancelled');
    change = { is_open: true, cancelled: 30 };
    await shown(page, '.spells').toContain('ongoing 30 cancelled');
    change = undefined;
    await shown(page, 'main').toContain('No airport disrupted');
    expect(await page.locator('.map .troubled').count()).toBe(0);
  });

  test('taxis have zones, flows and unusual demand, and the repeated hour has two bars', async () => {
    const spell = {
      borough: 'Queens',
      started_at: '2015-11-01T15:00:00Z',
      ended_at: '2015-11-01T17:00:00Z',
      time_zone: 'America/New_York',
    };
    const spells = [
      { ...spell, first_day: '2015-11-01', last_day: '2015-11-01', feed: 'one', departures: 300, usual: 120 },
    ];
    const { page } = await open('?view=taxis&day=2015-11-01', {
      edits: { 'taxi/day': (answer) => ({ ...answer, spells }) },
    });
    await shown(page, card('Zones')).toContain('Zone 132 Queens 2 $100.00 $50.00 $15.50 15.5% 40 min');
    await shown(page, card('Flows between boroughs')).toContain('From Manhattan Queens Queens 2 1');
    await shown(page, card('Unusual demand')).toContain('Queens 1 Nov 10:00 – 12:00 EST 300 120 2.5×');
    await page.locator(`${card('JFK terminals by hour')} summary`).click();
    await shown(page, card('JFK terminals by hour')).toMatch(/25 hours.*01:00 EDT 1 01:00 EST 1/);
    await page.locator(card('Zones')).getByRole('link', { name: '2' }).click();
    await shown(page, 'tbody').toMatch(/52.00 10.00 .*fares.csv 2 .*48.00 5.50 .*fares.csv 3/);
  });

  test("a plug-in's chart keeps decimals and keys apart, and adds up no means", async () => {
    const { page } = await open('?view=table&table=odd_keys&day=2008-02-01');
    await shown(page, card('Over time')).toContain('highest on Wed 6 Feb 2008, with 17.500');
    await shown(page, card('Rows')).toMatch(/a 2008-02-06 11.500 .*"a " 2008-02-06 6.000/);
    await page.getByLabel('Measure').selectOption({ label: 'mean_delay' });
    await shown(page, card('Over time')).toContain('mean_delay for a in Feb 2008');
    await page.getByLabel('Key', { exact: true }).selectOption({ index: 1 });
    await shown(page, card('Over time')).toContain(
      'mean_delay for "a " in Feb 2008: highest on Thu 7 Feb 2008, with 600.000',
    );
    // The 4th has no row, and keeps its place.
    await pointAt(page, '.chart', 0.143, 0.5);
    await shown(page, '.hint').toBe('Mon 4 Feb 2008');
  });

  test('a table made from SQL appears, and goes when it is dropped', async () => {
    const { page } = await open('?view=tables');
    const select = "SELECT origin, day, count(*) AS lost FROM flight_events WHERE kind = 'CANCELLATION' GROUP BY ALL";
    await stack.ok('create-table', 'lost_flights', select, '--wait');
    await click(page, 'lost_flights');
    await shown(page, card('Rows')).toContain('MKE 2008-02-06 16 ORD 2008-02-06 48');
    await shown(page, card('Over time')).toContain('lost for MKE in Feb 2008: highest on Wed 6 Feb 2008, with 16');
    await page.getByRole('link', { name: 'Tables' }).click();
    await stack.ok('drop-table', 'lost_flights', '--yes');
    await shown(page, card('Your own')).not.toContain('lost_flights');
  });

  test("the user's own findings are on the page of their day, and no spell is cut", async () => {
    const own = (await api('tables')).rows.filter(({ name }) => name === 'flight_cascades');
    const many = (answer, { limit }) => ({
      ...answer,
      total: 250,
      rows: Array(Math.min(limit, 250)).fill(answer.rows[0]),
    });
    const { page } = await open('?day=2008-01-07', {
      edits: { 'plugins/tables': () => ({ rows: own }), 'flights/anomalies': many },
    });
    await shown(page, card('flight_cascades')).toMatch(/1 finding on this day.*N1.*JFK ORD DFW/);
    await click(page, 'Crowding');
    await page.getByRole('button', { name: 'Show all 250' }).click();
    await eventually(() => page.locator('tbody tr').count()).toBe(250);
  });

  test('a download has the rows that `show` prints, in each format', async () => {
    const download = (rest) => fetch(`${origin}/api/tables/download?table=on_time_by_origin${rest}`);
    expect(await (await download('')).text()).toBe(
      (await stack.ok('show', 'on_time_by_origin', '--format', 'csv')).stdout,
    );
    expect(await (await download('&format=json&where.airport=MKE')).json()).toMatchObject([{ cancelled: 16 }]);
    expect(await (await download('&format=parquet')).text()).toMatch(/^PAR1.*PAR1$/s);
    expect(await (await download('&format=xlsx')).text()).toMatch(/^PK/);
  });

  test.each([
    ['a wide screen', { width: 1280, height: 900 }, 'light'],
    ['a phone in dark colours', { width: 390, height: 844 }, 'dark'],
  ])('on %s every view fits, and passes the accessibility check', async (_name, viewport, colorScheme) => {
    const { page } = await open('', { viewport, colorScheme });
    for (const address of VIEWS) {
      await turnTo(page, address);
      expect(await page.locator('.failure').count(), address).toBe(0);
      expect(await accessibilityFaults(page), address).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), address).toBe(viewport.width);
      // A table may scroll only on a phone, and its rows' names stay in sight.
      const scrolled = await page.locator('.scroll').evaluateAll((boxes) =>
        boxes.flatMap((box) => {
          box.scrollLeft = 9999;
          return box.scrollLeft > 0 ? box.querySelector('tbody th').getBoundingClientRect().left : [];
        }),
      );
      expect(
        scrolled.filter((left) => viewport.width > 390 || left < 0),
        address,
      ).toEqual([]);
    }
  });
});

describe('when things change', () => {
  test('a file is listed with its days, and they leave the page with it', async () => {
    await stack.ok('produce', stack.write('mistake.csv', departureFile([['1999-05-05', '1000']])), '--wait');
    const [{ page: day }, { page }] = [await open('?view=states&day=1999-05-05'), await open('?view=status')];
    await shown(day, 'main').toContain('highest in New York');
    await shown(page, card('Files in force')).toMatch(/mistake\.csv whole \w+ flights 1999-05-05 1999-05-05 1 0/);
    await shown(page, card('Settings')).toContain('--flight-planes 3');
    await shown(page, card('Records')).toContain('unknown-airport: 1');
    await stack.ok('remove', 'mistake.csv', '--yes');
    await shown(day, 'main').toContain('No flights on Wed 5 May 1999');
    await shown(page, card('Files in force')).not.toContain('mistake');
    await shown(page, card('Feeds and their clocks')).toContain('mistake.csv flights ended, no file in force');
  });

  test('each kind of problem is a banner with its cure, and never green', async () => {
    const problems = CAUSES.map((cause) => ({
      cause,
      subject: 'aggregation',
      message: `Cure ${cause} with \`taxiway up\`.`,
    }));
    const { page } = await open('?view=status', { edits: { status: (answer) => ({ ...answer, problems }) } });
    for (const cause of CAUSES) await shown(page, '#notices').toContain(`Cure ${cause} with taxiway up.`);
    await shown(page, card('Services')).toContain('aggregation down');
    expect(await page.locator('#pulse').getAttribute('class')).toBe('pulse bad');
  });

  test('provisional figures rise, focus stays, a hidden tab asks nothing, and a half-sent file says so', async () => {
    const { page, requests } = await open();
    await page.getByLabel('Earlier day').focus();
    const replay = startReplay(stack);
    onTestFinished(() => replay.child.kill('SIGKILL'));
    await shown(page, '.figures').toMatch(/Flights so far \(provisional\).*yet to arrive/);
    await shown(page, card('Day by day')).toContain('Provisional');
    const flights = async () => Number(await page.locator('.figures .value').last().innerText());
    const before = await flights();
    await eventually(flights).toBeGreaterThan(before);
    expect(await focusedLabel(page)).toBe('Earlier day');
    await click(page, 'Status');
    await shown(page, card('Files in force')).toMatch(/replay\.csv sending, \d+ of 1,200 sent/);

    await setHidden(page, true);
    await page.waitForTimeout(300);
    const asked = requests.length;
    await page.waitForTimeout(2500);
    expect(requests.slice(asked)).toEqual([]);
    await setHidden(page, false);
    await eventually(() => requests.length).toBeGreaterThan(asked);
  });

  test('results that need `reprocess` are not called up to date', async () => {
    const { page } = await open();
    await stack.ok('produce', '--planes', stack.write('more-planes.csv', 'tailnum,year\nN3,2001\n'));
    await shown(page, '#notices').toMatch(/Results are out of date.*reprocess/);
    await shown(page, '#pulse').toBe('Results are out of date');
  });
});

describe('when servers are away', () => {
  test('a frozen MySQL is named, and the page recovers with it', async () => {
    const { page } = await open(`?${STORM}`, { expectedError: /503/ });
    await shown(page, '.figures').toContain('23.0%');
    const pid = stack.pidOf('mysql');
    process.kill(pid, 'SIGSTOP');
    try {
      await shown(page, '#notices').toMatch(/Not updating.*MySQL/);
      expect([await statusOf('/readyz'), await statusOf('/healthz')]).toEqual([503, 200]);
      expect(await textOf(page, '.figures')).toContain('23.0%');
    } finally {
      process.kill(pid, 'SIGCONT');
    }
    await shown(page, '#notices').not.toContain('Not updating');
    expect(await statusOf('/readyz')).toBe(200);
  });

  test('a dead service, registry or Kafka is a banner; no service stays green, and the figures stay', async () => {
    const { page } = await open('?view=status', { expectedError: /503/ });
    await stack.ok('produce', '--demo');
    await eventually(() => api('demo')).toEqual({ has_demo_rows: true });
    process.kill(stack.pidOf('aggregation'), 'SIGTERM');
    await shown(page, '#notices').toContain('aggregation is not running');
    for (const [server, words] of [
      ['schema-registry', /registry/i],
      ['kafka', /Kafka/],
    ]) {
      process.kill(stack.pidOf(server), 'SIGKILL');
      await shown(page, '.failure').toMatch(words);
      await shown(page, '#pulse').toBe('The stream cannot be read');
      expect(await page.locator('.good').count()).toBe(0);
    }
    await turnTo(page, `?${STORM}`);
    expect(await textOf(page, 'main')).toMatch(/Synthetic demo rows.*taxiway remove demo.*23.0%.*O'Hare/);
    expect(await statusOf('/readyz')).toBe(200);
  });
});
