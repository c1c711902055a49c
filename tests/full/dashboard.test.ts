import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { focusedLabel, launchBrowser, pointAt, setHidden, tabTo, visit } from '../testing/browser.ts';
import { MARKUP, sendSamples, startReplay } from '../testing/dashboard-data.ts';
import { departureFile } from '../testing/flight-file.ts';
import { TestStack } from '../testing/test-stack.ts';

// The tests follow one stack from empty to broken, so their order matters.
const stack = new TestStack();
const visits = [];
let browser: Browser;
let origin: string;
let replay: ReturnType<typeof startReplay>;

beforeAll(async () => {
  await stack.ok(
    'up',
    '--flight-planes',
    '3',
    '--taxi-people',
    '5',
    '--partitions',
    '1',
    '--plugin',
    'examples/airlines.ts',
  );
  origin = (await stack.status()).dashboard;
  browser = await launchBrowser();
});

afterAll(async () => {
  replay?.child.kill('SIGKILL');
  await browser?.close();
  await stack.remove();
});

afterEach(async () => {
  const ended = visits.splice(0);
  for (const { page } of ended) await page.close();
  for (const { requests, errors, expectedError } of ended) {
    expect(errors.filter((error) => !expectedError?.test(error))).toEqual([]);
    expect(new Set(requests.map((url) => url.origin))).toEqual(new Set([origin]));
  }
});

async function open(query = '', { expectedError, ...options } = {}) {
  visits.push({ ...(await visit(browser, `${origin}/?${query}`, options)), expectedError });
  return visits.at(-1);
}

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });
const shown = (page, selector) => eventually(async () => (await page.locator(selector).allInnerTexts()).join('\n'));
const api = async (path) => (await fetch(`${origin}/api/${path}`)).json();
const statusOf = async (path) => (await fetch(`${origin}${path}`)).status;

describe('with no data', () => {
  test('each card says so, and the map says what to do', async () => {
    const { page } = await open();
    await shown(page, '#map').toContain('taxiway produce --demo');
    await shown(page, '#pulse').toBe('Up to date');
    await shown(page, 'main').not.toContain('Loading');
    expect(await page.locator('.chart:visible, .notice:visible, .problem:visible').count()).toBe(0);
    expect(await api('flights/states')).toEqual({ period: null, periods: [], rows: [] });
  });

  test.each([
    ['flights/states?day=2008-02-30', 400, 'day must be a day such as 2008-01-31, not "2008-02-30"'],
    ["flights/states?day=2008-01-01'", 400, 'day must be'],
    ['flights/states?day=2008-01-01&day=2008-01-02', 400, 'more than once'],
    ['flights/states?constructor=1', 400, 'no parameter "constructor"; this path takes day'],
    ['flights/history', 400, 'state is needed'],
    ['flights/anomalies?limit=0', 400, 'limit must be a whole number from 1'],
    ['taxi/boroughs?month=2025-13', 400, 'month must be'],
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
    expect((await api('plugins/tables')).rows).toMatchObject([{ name: 'airline_daily' }]);
    const values = async (query) => (await api(`plugins/series?${query}`)).rows.map(({ value }) => value);
    expect(await values('measure=arrivals')).toEqual([6, 2]);
    expect(await values('measure=worst_delay_min&key=XX')).toEqual([40, 50]);
    expect(await values('month=1988-06')).toEqual([1]);
    expect(await values(`key=${encodeURIComponent("' OR ''='")}`)).toEqual([]);
    expect(await api('plugins/rows?limit=1')).toMatchObject({ rows: [{ day: '2008-01-08' }], has_more: true });
    expect((await api('plugins/rows?table=taxiway_positions')).error).toContain('must be one of airline_daily');
    const { page } = await open();
    await shown(page, '#rows-airline_daily').toMatch(/XX\s+2008-01-07\s+6/);
    await page.getByLabel('Measure of airline_daily').selectOption('worst_delay_min');
    await shown(page, '#series-airline_daily .summary').toContain('highest on Tue 8 Jan 2008, with 50');
  });

  test('every chart is drawn, described and tabulated, in any time zone', async () => {
    const { page } = await open('day=2008-01-07', { timezoneId: 'Pacific/Pago_Pago' });
    await shown(page, '#map .summary').toContain('highest in Illinois, at 20.0');
    await shown(page, '#cascades .summary').toContain('ORD');
    await shown(page, '#records').toContain('unknown-airport: 1');
    await eventually(() => page.locator('[role=img][aria-label]:has(canvas)').count()).toBe(9);
    expect(await page.locator('#map [role=img]').getAttribute('aria-label')).toContain('Mon 7 Jan 2008');
    expect(await page.locator('summary:visible').count()).toBe(9);
    expect(await page.locator('#demo-note').isVisible()).toBe(false);

    await page.getByRole('button', { name: 'Puerto Rico' }).click();
    await shown(page, '#history .readings').toMatch(/Arrivals\s+1/);
    await pointAt(page, '#map .chart', 0.48, 0.77);
    await shown(page, '#map .hint').toContain('Texas');
    await page.mouse.down();
    await page.mouse.up();
    await eventually(() => page.getByLabel('State', { exact: true }).inputValue()).toBe('TX');

    await page.getByLabel('Scale of the heat map').selectOption('normalised');
    await page.locator('#traffic summary').click();
    await shown(page, '#traffic table').toMatch(/1988-06\s+New York\s+1\s+25/);
  });

  test('markup in names stays text, in tooltips too', async () => {
    const { page } = await open(`day=2008-01-07&state=${encodeURIComponent(MARKUP)}`);
    for (const card of [
      '#flight-anomalies',
      '#taxi-anomalies',
      '#boroughs .legend',
      '#feeds',
      '#file-list',
      '#map .off-map',
    ]) {
      await shown(page, card).toContain(MARKUP);
    }
    await pointAt(page, '#boroughs .chart', 0.485, 0.5);
    await shown(page, '#boroughs .hint').toContain(MARKUP);
    expect(await page.locator('#INJECTED').count()).toBe(0);
  });

  test('a bad address is explained, and can be left', async () => {
    const { page } = await open('day=soon&measure=constructor', { expectedError: /400/ });
    await shown(page, '#map .problem').toContain('day must be a day');
    await page.getByLabel('Day of the map', { exact: true }).selectOption('');
    await shown(page, '#map .summary').toContain('Delay per departure: highest in Texas');
    expect(await page.locator('#map .problem').isVisible()).toBe(false);
  });

  test('the keyboard reaches days, tables and states', async () => {
    const { page } = await open();
    await shown(page, '#map .summary').toContain('Texas');
    await tabTo(page, 'Day of the map: earlier');
    await page.keyboard.press('Enter');
    await shown(page, '#map .summary').toContain('Illinois');
    await page.keyboard.press('Enter');
    await shown(page, '#history .readings').toContain('1 Jun 1988');
    expect(await focusedLabel(page)).toBe('Day of the map: earlier');
    await tabTo(page, 'Show as a table');
    await page.keyboard.press('Enter');
    await shown(page, '#map table').toMatch(/New York\s+5\s/);
    await tabTo(page, 'State');
    await page.keyboard.press('ArrowUp');
    await eventually(() => page.url()).toContain('day=1988-06-01&state=IL');
  });

  test('a small phone needs no sideways scrolling', async () => {
    const { page } = await open('day=2008-01-07', { viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
    await eventually(() => page.locator('.chart:has(canvas)').count()).toBe(9);
    await shown(page, '#feeds').toContain('ended');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect((await page.locator('#map canvas').first().boundingBox()).width).toBeGreaterThan(250);
  });
});

describe('when things change', () => {
  test('a file is listed with its days, and they leave the page with it', async () => {
    await stack.ok('produce', stack.write('mistake.csv', departureFile([['1999-05-05', '1000']])), '--wait');
    const { page } = await open('day=1999-05-05');
    await shown(page, '#map .summary').toContain('New York');
    await shown(page, '#file-list').toMatch(/mistake\.csv.*flights\s+1999-05-05\s+1999-05-05\s+1\s+0/s);
    await shown(page, '#settings').toMatch(/--flight-planes\s+3/);
    expect((await stack.ok('status')).stdout).toMatch(/1999-05-05 +1999-05-05 +1 +0 .*mistake\.csv/);
    await stack.ok('remove', 'mistake.csv', '--yes');
    await shown(page, '#map').toContain('Nothing for Wed 5 May 1999');
    await shown(page, '#file-list').not.toContain('mistake');
    expect((await api('flights/states')).periods).not.toContain('1999-05-05');
  });

  test('new reference data brings a note that names `reprocess`', async () => {
    const { page } = await open();
    await stack.ok('produce', '--planes', stack.write('more-planes.csv', 'tailnum,year\nN3,2001\n'));
    await shown(page, '#history-notes').toContain('reprocess');
    expect((await stack.ok('status')).stdout).toMatch(/^NOTE: .*reprocess/m);
  });
});

describe('while a feed runs', () => {
  test('provisional figures rise, choices and focus stay, and a hidden tab asks nothing', async () => {
    const { page, requests } = await open('month=2025-01');
    const measure = page.getByLabel('Measure', { exact: true });
    await measure.selectOption('departures');
    await measure.focus();
    replay = startReplay(stack);
    await shown(page, '#map .summary').toMatch(/Departures: highest in Massachusetts.*Provisional in 1 state/);
    await shown(page, '#map .legend').toContain('Provisional');
    await shown(page, '#feeds').toMatch(/sending.*2015-03-02/s);
    const departures = async () => Number(await page.locator('#map dd').nth(2).innerText());
    const before = await departures();
    await eventually(departures).toBeGreaterThan(before);
    expect(await focusedLabel(page)).toBe('Measure');
    expect(await page.getByLabel('Month of boroughs', { exact: true }).inputValue()).toBe('2025-01');

    await setHidden(page, true);
    await page.waitForTimeout(300);
    const asked = requests.length;
    await page.waitForTimeout(2500);
    expect(requests.slice(asked)).toEqual([]);
    await setHidden(page, false);
    await eventually(() => requests.length).toBeGreaterThan(asked);
    replay.child.kill('SIGKILL');
  });
});

describe('when servers are away', () => {
  test('a frozen MySQL is named, and the page recovers with it', async () => {
    const { page } = await open('day=2008-01-07', { expectedError: /503/ });
    await shown(page, '#map .summary').toContain('Illinois');
    const pid = stack.pidOf('mysql');
    process.kill(pid, 'SIGSTOP');
    try {
      await shown(page, '[role=alert]').toContain('MySQL');
      expect([await statusOf('/readyz'), await statusOf('/healthz')]).toEqual([503, 200]);
      expect(await page.locator('#map canvas').first().isVisible()).toBe(true);
    } finally {
      process.kill(pid, 'SIGCONT');
    }
    await shown(page, '[role=alert]').toBe('');
    expect(await statusOf('/readyz')).toBe(200);
  });

  test('a dead service is a banner', async () => {
    const { page } = await open();
    await stack.ok('produce', '--demo', '--wait');
    process.kill(stack.pidOf('aggregation'), 'SIGTERM');
    await shown(page, '#problems').toContain('aggregation is not running');
    await shown(page, '#pulse').toBe('aggregation is down');
  });

  test('without Kafka only the health cards suffer, and demo rows are still pointed out', async () => {
    process.kill(stack.pidOf('kafka'), 'SIGKILL');
    const { page } = await open('', { expectedError: /503/ });
    await shown(page, '#stages .problem').toContain('Kafka');
    await shown(page, '#demo-note:visible').toMatch(/Synthetic demo rows.*taxiway remove demo/s);
    await eventually(() => page.locator('.chart:has(canvas)').count()).toBe(9);
    await eventually(() => page.locator('.problem:visible').count()).toBe(5);
    expect(await statusOf('/readyz')).toBe(200);
  });
});
