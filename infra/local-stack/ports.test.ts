import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { LOOPBACK, PortClaims } from './ports.ts';

test('a port that is claimed or in use is passed over, and a free one is kept', async () => {
  const [first, second] = [new PortClaims(), new PortClaims()];
  const port = await first.claim();
  expect(await second.claim(port)).not.toBe(port);
  first.release();

  const server = createServer().listen(port, LOOPBACK);
  await once(server, 'listening');
  expect(await second.claim(port)).not.toBe(port);
  await once(server.close(), 'close');
  expect(await second.claim(undefined, port)).toBe(port);
  second.release();
});
