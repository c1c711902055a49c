/** Hostile text by every way in, and what the local stack exposes. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ensureAptPackages, programRequirement } from '../infra/local-stack/prerequisites.ts';
import { LocalStack } from '../infra/local-stack/stack.ts';
import { waitForResults } from '../libs/deployment/wait-for-results.ts';
import { NO_HEADER } from '../libs/kafka/transaction.ts';
import { flights } from '../libs/pipelines/flights/pipeline.ts';
import { commitTo } from './testing/commit-to.ts';
import { departureLine, HEADER_LINE, quotedField } from './testing/flight-lines.ts';
import { HOSTILE_TEXTS, INVALID_UTF8, MEGABYTE_TEXT } from './testing/hostile-text.ts';
import { TestStack } from './testing/test-stack.ts';

const stack = new TestStack();
const ALL_TEXTS = [...HOSTILE_TEXTS, MEGABYTE_TEXT];
const [AIRLINE, NUMBER, TAIL, ORIGIN, DESTINATION, DEPARTURE, TYPE] = [0, 1, 2, 3, 4, 9, 24];
/** Stands where invalid bytes go, as a string cannot hold them. */
const STAND_IN = '?'.repeat(INVALID_UTF8.length);

beforeAll(() => stack.ok('up', '--flight-planes', '1', '--partitions', '1'));
afterAll(() => stack.remove());

function processes() {
  const { servers, services } = new LocalStack(stack.home).describe();
  return [...servers, ...services];
}

function withInvalidBytes(text) {
  const bytes = Buffer.from(text);
  for (let at = bytes.indexOf(STAND_IN); at >= 0; at = bytes.indexOf(STAND_IN)) INVALID_UTF8.copy(bytes, at);
  return bytes;
}

/** With `isApart` each line is a flight that no other line or file has. */
function hostileLines(texts, isApart = false) {
  let minute = 0;
  const due = () => (isApart ? { 5: new Date(Date.UTC(2015, 0, 14, 0, ++minute)).toISOString() } : {});
  const columns = [AIRLINE, NUMBER, TAIL, ORIGIN, DESTINATION, DEPARTURE, TYPE];
  return texts.flatMap((text) => columns.map((column) => departureLine(1, { ...due(), [column]: quotedField(text) })));
}

async function counts() {
  const { accepted, rejected } = (await stack.status()).pipelines.find(({ pipeline }) => pipeline === 'flights');
  const departures = (await stack.rows('flight_state_daily')).reduce((sum, row) => sum + row.departures, 0);
  return { accepted, rejected, departures };
}

describe('hostile text', () => {
  const codeOf = (index) => `Q${index.toString(36).toUpperCase()}9`;
  let pids: number[];
  beforeAll(() => {
    pids = processes().map(({ pid }) => pid);
  });

  it('in a reference file reaches MySQL as text', async () => {
    const names = [...HOSTILE_TEXTS, STAND_IN];
    const airports = names.map((name, index) => `${codeOf(index)},${quotedField(name)},Żory,NY,America/New_York`);
    const reference = withInvalidBytes(['IATA,Name,City,State,TimezoneName', ...airports].join('\n'));
    const lines = names.map((_, index) => departureLine(index, { [DESTINATION]: codeOf(index) }));
    const file = stack.write('flights.csv', [HEADER_LINE, ...lines].join('\n'));
    await stack.ok('produce', file, '--airports', stack.write('airports.csv', reference), '--wait');

    const stored = new Map((await stack.rows('flight_anomalies')).map((row) => [row.airport, row.airport_name]));
    expect(stored.size).toBe(names.length);
    const spaced = HOSTILE_TEXTS.map((text) => text.replace(/\s+/g, ' ').trim());
    expect(HOSTILE_TEXTS.map((_, index) => stored.get(codeOf(index)))).toEqual(spaced);
  });

  it('in a file is counted or rejected, row by row', async () => {
    const before = await counts();
    const hostile = hostileLines([...HOSTILE_TEXTS, STAND_IN]);
    const lines = [departureLine(1), ...hostile, departureLine(1, { [TAIL]: MEGABYTE_TEXT }), departureLine(2)];
    const file = stack.write('hostile.csv', withInvalidBytes([HEADER_LINE, ...lines].join('\n')));
    const { stderr } = await stack.ok('produce', file, '--wait');
    expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);

    const after = await counts();
    const rejected = (await stack.json('rejected')).filter(({ origin }) => origin.includes('hostile.csv'));
    expect(after.departures - before.departures + rejected.length).toBe(lines.length);
    expect(rejected.length).toBeGreaterThan(hostile.length / 2);
  });

  it('in plain lines and in Avro is counted, or rejected with its bytes', async () => {
    const before = await counts();
    const time = Date.UTC(2015, 0, 15, 15);
    const event = {
      kind: 'DEPARTURE',
      time,
      feed: '',
      mark: null,
      flight: 'ZZ1',
      tailNumber: 'N1',
      origin: 'JFK',
      destination: 'ATL',
      scheduledDeparture: time,
      scheduledArrival: time + 7_200_000,
      departure: null,
    };
    const fields = ['feed', 'flight', 'tailNumber', 'origin', 'destination'];
    // Each is a flight of its own, or it would replace the one before.
    const events = ALL_TEXTS.flatMap((text) => fields.map((name) => ({ ...event, [name]: text }))).map(
      (one, index) => ({ ...one, scheduledDeparture: time - (index + 1) * 60_000 }),
    );
    const junk = [...ALL_TEXTS.map((text) => Buffer.from(text)), INVALID_UTF8];
    const lines = [...hostileLines([...HOSTILE_TEXTS, STAND_IN], true).map(withInvalidBytes), ...junk];
    await stack.onKafka(async (deployment) => {
      const topic = deployment.topology.topicsOf(flights).events;
      await commitTo(deployment, topic, (transaction) => {
        for (const line of lines) transaction.to(topic.name, 0).append(null, NO_HEADER, line);
        for (const value of events) transaction.add({ topic, partition: 0, key: null, value }, deployment.registry);
      });
      await waitForResults(deployment);
    });

    const after = await counts();
    const rejected = (await stack.json('rejected')).filter(({ origin }) => origin.startsWith('flight-events'));
    expect(after.departures - before.departures + rejected.length).toBe(lines.length + events.length);
    const kept = new Set(rejected.map(({ original_base64 }) => original_base64));
    expect(junk.filter((bytes) => !kept.has(bytes.toString('base64')))).toEqual([]);
  });

  it('in a zone table, and in plain text, ends as keys of the tables', async () => {
    const zones = HOSTILE_TEXTS.map((text, index) => `${index + 1},${quotedField(text)}`);
    const trips = zones.map((_, index) => `2025-01-15 10:00:00,2025-01-15 10:20:00,1,${index + 1},${index + 1}`);
    const header = 'tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID';
    const reference = stack.write('zones.csv', ['LocationID,Borough', ...zones].join('\n'));
    await stack.ok('produce', stack.write('trips.csv', [header, ...trips].join('\n')), '--zones', reference, '--wait');
    const boroughs = await stack.rows('taxi_borough_daily');
    expect(boroughs.reduce((sum, { departures }) => sum + departures, 0)).toBe(trips.length);
    expect(boroughs.map(({ borough }) => borough)).toEqual(expect.arrayContaining(HOSTILE_TEXTS.slice(0, 3)));

    const text = ['first', ...ALL_TEXTS, 'w'.repeat(2 ** 20), STAND_IN, 'last'].join('\n');
    const send = (content) =>
      stack.run('produce', stack.write('text.txt', withInvalidBytes(content)), '--pipeline', 'words', '--wait');
    expect(await send(text)).toMatchObject({ code: 2, stderr: expect.stringContaining('is not text') });
    expect(await send(text.replace('\0', ''))).toMatchObject({ code: 0 });
    const words = (await stack.rows('word_counts')).map(({ word }) => word);
    expect(words).toEqual(expect.arrayContaining(['first', 'drop', 'proto', 'last']));
  });

  it('gives a terminal and a spreadsheet nothing to obey', async () => {
    for (const command of [['show', 'flight_anomalies', '--all'], ['anomalies'], ['rejected']]) {
      const printed = ['table', 'csv', 'json'].map((format) => stack.ok(...command, '--format', format));
      const [table, csv, json] = (await Promise.all(printed)).map(({ stdout }) => stdout);
      for (const text of [table, csv, json]) {
        expect(text.includes('<img src=x') && text.includes('\\u001b[2J')).toBe(true);
        expect(text.match(/[^\P{Cc}\n]|[\u2028\u202e]/gu)).toBeNull();
      }
      const cells = csv.match(/"[^"]*(?:""[^"]*)*"|[^,\n]+/g);
      expect(cells).toContain("'=1+2");
      expect(cells.filter((cell) => /^"?\s*[=+\-@]/.test(cell))).toEqual([]);
      expect(JSON.parse(json).flatMap(Object.values)).toContain(HOSTILE_TEXTS[0]);
    }
  });

  it('has stopped no process, and left no escape in a log', () => {
    expect(processes().map(({ pid }) => pid)).toEqual(pids);
    for (const { logFile } of processes()) expect(readFileSync(logFile, 'utf8')).not.toContain('\x1b');
  });
});

describe('the local stack', () => {
  it('listens on loopback only', async () => {
    const lsof = programRequirement('lsof');
    await ensureAptPackages([lsof], process.env, console.error);
    for (const { name, pid } of processes()) {
      const listing = execFileSync('lsof', ['-nP', '-a', '-p', String(pid), '-iTCP', '-sTCP:LISTEN', '-Fn']);
      const hosts = new Set(String(listing).match(/(?<=^n).*(?=:\d+$)/gm));
      expect([name, ...hosts]).toEqual([name, '127.0.0.1']);
    }
  });

  it('keeps its password in files that only their owner can read, and out of logs and command lines', async () => {
    const { password } = new URL(stack.serverEnv().MYSQL_URL);
    const holders = readdirSync(stack.home, { recursive: true })
      .filter((path) => !/^(kafka|mysql)\/data\//.test(path) && statSync(join(stack.home, path)).isFile())
      .filter((path) => readFileSync(join(stack.home, path)).includes(password))
      .map((path) => `${path} ${(statSync(join(stack.home, path)).mode & 0o777).toString(8)}`);
    expect(holders.sort()).toEqual(['mysql/accounts.sql 600', 'mysql/password 600']);
    await ensureAptPackages([programRequirement('ps', { apt: ['procps'] })], process.env, console.error);
    const commands = execFileSync('ps', [
      '-ww',
      '-o',
      'args',
      '-p',
      processes()
        .map(({ pid }) => pid)
        .join(),
    ]);
    expect(`${commands}${(await stack.ok('status')).stdout}`).not.toContain(password);
  });
});
