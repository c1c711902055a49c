import { expect, onTestFinished, test, vi } from 'vitest';
import { KafkaBroker } from '../infra/local-stack/kafka-broker.ts';
import { freePort } from '../infra/local-stack/ports.ts';
import { registryService } from '../infra/local-stack/registry/service.ts';
import { serveRegistry } from '../infra/local-stack/registry/testing/serve-registry.ts';
import { scratchFolder } from '../infra/local-stack/testing/scratch.ts';

test('the registry waits for Kafka, and keeps ids, versions and levels there across a restart', async () => {
  const broker = new KafkaBroker({ dir: scratchFolder(), port: await freePort(), controllerPort: await freePort() });
  onTestFinished(() => broker.stop());
  const env = { KAFKA_BROKERS: broker.address };

  const first = await serveRegistry(registryService, env);
  expect((await first.call('GET /schemas/ids/1')).status).toBe(503);
  await broker.start();
  await vi.waitUntil(first.isReady, 60_000);
  expect((await first.register('a', '"int"')).body).toMatchObject({ id: 1, version: 1 });
  expect((await first.register('a', '"long"')).body).toMatchObject({ id: 2, version: 2 });
  await first.call('PUT /config/a', { compatibility: 'FULL' });
  await first.stop();

  const second = await serveRegistry(registryService, env);
  await vi.waitUntil(second.isReady, 60_000);
  expect((await second.call('GET /subjects/a/versions/latest')).body).toMatchObject({ id: 2, schema: '"long"' });
  expect((await second.call('GET /config/a')).body).toEqual({ compatibilityLevel: 'FULL' });
  expect((await second.register('b', '"string"')).body.id).toBe(3);
});
