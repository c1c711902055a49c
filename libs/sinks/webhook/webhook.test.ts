import { Webhook as Verifier } from 'standardwebhooks';
import { expect, onTestFinished, test } from 'vitest';
import { startReceiver } from '../../../tests/testing/receiver.ts';
import { inertText } from './message.ts';
import { readWebhooks } from './webhook.ts';

const SECRET = `whsec_${Buffer.from('a secret for this test').toString('base64')}`;
const MESSAGE = { id: 'msg_1', body: '{"text":"Störung"}' };

async function postTo(answer, env = {}) {
  const receiver = await startReceiver(answer);
  onTestFinished(receiver.close);
  const [webhook] = readWebhooks({ TAXIWAY_WEBHOOKS: receiver.url, ...env });
  return { webhook, failure: await webhook.post(MESSAGE), requests: receiver.requests };
}

test("Standard Webhooks' library verifies a message", async () => {
  const { failure, requests } = await postTo(() => 204, { TAXIWAY_WEBHOOK_SECRET: SECRET });
  expect(failure).toBeUndefined();
  expect(new Verifier(SECRET).verify(requests[0].body, requests[0].headers)).toEqual({ text: 'Störung' });
});

test('a redirect is a failure, and is not followed', async () => {
  const { failure, requests } = await postTo(() => [307, { location: '/elsewhere' }]);
  expect(failure.why).toBe('it answered 307, and redirects are not followed');
  expect(requests).toHaveLength(1);
});

test('it passes on how long the receiver wants to be left alone', async () => {
  expect((await postTo(() => [429, { 'retry-after': '7' }])).failure.retryAfterMs).toBe(7000);
  expect((await postTo(() => [503, { 'retry-after': 'soon' }])).failure.retryAfterMs).toBe(0);
});

test('nothing that is shown has more of the URL than its host', async () => {
  const { webhook, failure } = await postTo(() => 'cut');
  expect(webhook.name).toMatch(/^127\.0\.0\.1:\d+#[0-9a-f]{6}$/);
  expect(JSON.stringify([webhook, failure])).not.toContain('secret');
  expect(() => readWebhooks({ TAXIWAY_WEBHOOKS: 'hooks.example/very-secret' })).toThrow(
    /^TAXIWAY_WEBHOOKS must be URLs[^"]*$/,
  );
  expect(() => readWebhooks({ TAXIWAY_WEBHOOK_SECRET: 'plain words!' })).toThrow(/must be whsec_/);
});

test.each([
  ['none', 0],
  ['https://a.example/x,y', 1],
  ['https://a.example/1,https://a.example/2, https://a.example/3 https://a.example/1', 3],
])('%s names %i webhooks', (text, count) => {
  expect(readWebhooks({ TAXIWAY_WEBHOOKS: text })).toHaveLength(count);
});

test.each([
  '<!channel>',
  '<@U123>',
  '@everyone',
  '[click](x)',
  'https://x',
  'www.example.com',
  '*bold*',
  '_slanted_',
  '`code`',
  ':fire:',
  '&lt;',
  'one\ntwo',
  'right\u202eleft',
])('%j is no markup, link or mention in a message', (text) => {
  expect(inertText(text)).not.toMatch(/[<>@[\]*_`&\n\u202e]|:[/a-z]|\.[a-z]/);
});

test('an ordinary sentence is left as it is', () => {
  const sentence = "station_outages at St. Mark's & 1st (Zürich) since 2008-01-16 18:00 GMT+10: 3.5 of 7, down-time.";
  expect(inertText(sentence)).toBe(sentence);
});
