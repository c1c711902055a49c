import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { UnavailableError } from './errors.ts';
import { Patience } from './patience.ts';
import { REPEAT_AFTER_MS, Troubles } from './troubles.ts';

let sent: object[];
let isKafkaAway: boolean;
let troubles: Troubles;
const EMPTIED = { cause: 'damaged-table', message: 'emptied' } as const;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date'] });
  sent = [];
  isKafkaAway = false;
  troubles = new Troubles('sink', async (_service, changes) => {
    if (isKafkaAway) throw new Error('away');
    sent.push(Object.fromEntries(changes));
  });
});
afterEach(() => vi.useRealTimers());

async function warnFor(seconds, message) {
  for (let second = 0; second <= seconds; second++) {
    troubles.sawWarning(message);
    await troubles.review(false);
    vi.advanceTimersByTime(1000);
  }
}

test("a healthy service writes once: to withdraw its predecessor's error, when it is ready", async () => {
  await troubles.review(false);
  await troubles.report('table', undefined);
  expect(sent).toEqual([]);
  await troubles.review(true);
  vi.advanceTimersByTime(3_600_000);
  await troubles.review(true);
  await troubles.end();
  expect(sent).toEqual([{ '': undefined }]);
});

test('a run of retries is published, and withdrawn when it is over', async () => {
  await warnFor(5, 'a leader moved; trying again');
  vi.advanceTimersByTime(30_000);
  await warnFor(30, 'throttled by Kafka');
  expect(sent).toEqual([]);
  await warnFor(12, 'the disk is full; starting again from the last commit');
  expect(sent).toEqual([{ '': { cause: 'service-failing', message: expect.stringContaining('disk is full') } }]);
  vi.advanceTimersByTime(20_000);
  await troubles.review(false);
  expect(sent.slice(1)).toEqual([{ '': undefined }]);
});

test('the warnings of Patience count as retries', async () => {
  const patience = new Patience(25_000, { warn: (message) => troubles.sawWarning(message) });
  const attempt = async () => {
    vi.advanceTimersByTime(11_000);
    throw new UnavailableError('MySQL is away');
  };
  await expect(patience.retry(attempt)).rejects.toThrow('away');
  await troubles.review(false);
  expect(troubles.current).toMatchObject([{ cause: 'service-failing' }]);
});

test('a problem is sent at once, repeated while it holds, and outlasts an outage of Kafka', async () => {
  isKafkaAway = true;
  await troubles.report('table', EMPTIED);
  isKafkaAway = false;
  await troubles.review(false);
  await troubles.report('table', EMPTIED);
  await troubles.review(false);
  expect(sent).toEqual([{ table: EMPTIED }]);
  vi.advanceTimersByTime(REPEAT_AFTER_MS);
  await troubles.review(false);
  expect(sent).toHaveLength(2);
});

test('a service that fails leaves its error, and nothing else', async () => {
  await troubles.report('table', EMPTIED);
  await troubles.end(new Error('the login was refused'));
  expect(sent.at(-1)).toEqual({ table: undefined, '': { cause: 'service-down', message: 'the login was refused' } });
});
