import { describe, expect, onTestFinished, test } from 'vitest';
import { STATE_FORMAT, stateEntryShape } from '../../libs/engine/task/changelog.ts';
import { Cluster } from '../../libs/kafka/cluster.ts';
import { logOffset } from '../../libs/kafka/offsets.ts';
import { Registry } from '../../libs/kafka/registry.ts';
import { ensureTopics } from '../../libs/kafka/topic-admin.ts';
import { Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import { flights } from '../../libs/pipelines/flights/pipeline.ts';
import { restore } from '../../libs/runtime/restore.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { Topology } from '../../libs/topology/topology.ts';
import { forwardLive } from '../../services/producer/forward-live.ts';
import { readCommitted } from './testing/kcat.ts';
import { planOf } from './testing/plan.ts';
import { runSeed } from './testing/run-seed.ts';
import { sharedServers } from './testing/servers/shared-servers.ts';

const servers = sharedServers();

/** A changelog of one partition, reached through the proxy. `takeOver` fences and restores, as a task does. */
async function changelogNamed(name) {
  const changelog = { name, shape: stateEntryShape, keep: 'latest', partitions: 1 };
  const scope = new AbortController();
  const { signal } = scope;
  const { patience } = servers.admin.cluster;
  const cluster = new Cluster({ brokers: servers.proxied }, patience);
  const registry = new Registry({ url: servers.registryUrl }, patience);
  onTestFinished(() => {
    scope.abort();
    cluster.close();
  });
  await ensureTopics(cluster, [changelog], 3);
  await registry.register([changelog]);
  return {
    end: () => patience.retry(() => logOffset(cluster, { topic: name, partition: 0 }, 'end')),
    async takeOver() {
      const writer = await patience.retry(() => TransactionalWriter.open(cluster, name, signal));
      const restored = await restore({ cluster, registry }, changelog, 0, signal);
      const commit = (entries) => {
        const transaction = new Transaction();
        for (const [key, text] of Object.entries(entries)) {
          const value = text && { format: STATE_FORMAT, state: Buffer.from(text) };
          transaction.add({ topic: changelog, partition: 0, key, value }, registry);
        }
        return writer.commit(transaction);
      };
      return { commit, state: Object.fromEntries([...restored].map(([key, state]) => [key, String(state)])) };
    },
  };
}

describe('a new owner restores the committed state', () => {
  test('from a changelog that ends in a commit marker, and fences the old owner', async () => {
    const changelog = await changelogNamed('marker');
    const old = await changelog.takeOver();
    await old.commit({ a: '1', b: '2' });
    expect((await changelog.takeOver()).state).toEqual({ a: '1', b: '2' });
    expect(await changelog.end()).toBe(3);
    await expect(old.commit({ a: 'stale' })).rejects.toThrow(/epoch|fenced/i);
    expect((await changelog.takeOver()).state).toEqual({ a: '1', b: '2' });
  });

  test('from one that ends in an aborted transaction, even if its commit arrives after all', async () => {
    const changelog = await changelogNamed('aborted');
    const old = await changelog.takeOver();
    await old.commit({ a: '1', b: '2' });
    const held = servers.proxy.holdRequest('EndTxn', 'aborted');
    await expect(old.commit({ a: 'aborted', b: null, c: 'aborted' })).rejects.toThrow();
    expect((await changelog.takeOver()).state).toEqual({ a: '1', b: '2' });
    expect(await changelog.end()).toBe(7);
    await held.deliver();
    expect((await changelog.takeOver()).state).toEqual({ a: '1', b: '2' });
  });

  test('when the old owner never heard that its commit succeeded', async () => {
    const changelog = await changelogNamed('unheard');
    const old = await changelog.takeOver();
    servers.proxy.loseAnswer('EndTxn', 'unheard');
    await expect(old.commit({ a: '1' })).rejects.toThrow();
    expect((await changelog.takeOver()).state).toEqual({ a: '1' });
  });

  test('from one that has been compacted, with a deleted key and an aborted transaction in it', async () => {
    const changelog = await changelogNamed('compacted');
    const old = await changelog.takeOver();
    await old.commit({ kept: '1', changed: '1', deleted: '1' });
    await old.commit({ changed: '2', deleted: null });
    servers.proxy.holdRequest('EndTxn', 'compacted');
    await expect(old.commit({ kept: 'aborted' })).rejects.toThrow();
    const next = await changelog.takeOver();
    await servers.admin.compact('compacted', undefined, () => next.commit({ latest: '1' }));
    expect((await readCommitted(servers.direct, 'compacted'))[1].place).not.toBe('compacted[0]@1');
    expect((await changelog.takeOver()).state).toEqual({ kept: '1', changed: '2', latest: '1' });
  });
});

test('`produce --live` stores its lines once, whether a commit without an answer took effect or not', async () => {
  const names = ['flight-events', 'taxiway-receipts', 'rejected-records'].map((name) => `${name}=forwarded.${name}`);
  const topology = new Topology(readSettings({ TAXIWAY_TOPICS: names.join(), TAXIWAY_PARTITIONS: '1' }));
  const { patience } = servers.admin.cluster;
  const cluster = new Cluster({ brokers: servers.proxied }, patience);
  onTestFinished(() => cluster.close());
  await ensureTopics(
    cluster,
    [topology.topicsOf(flights).events, topology.receipts, topology.rejected, topology.topicsOf(flights).reference],
    3,
  );
  const traps = [];
  async function* input() {
    for (const [text, cut] of [
      ['one', 'loseAnswer'],
      ['two', 'holdRequest'],
      ['three', 'loseAnswer'],
    ]) {
      traps.push(servers.proxy[cut]('EndTxn', 'forwarded.taxiway-receipts'));
      yield [{ text }];
    }
  }
  const registry = new Registry({ url: servers.registryUrl }, patience);
  expect(await forwardLive({ cluster, registry, topology, log: console }, input(), flights)).toBe(3);
  expect(traps.map(({ hasSprung }) => hasSprung)).toEqual([true, true, true]);
  const stored = () => readCommitted(servers.direct, 'forwarded.flight-events');
  await expect.poll(async () => (await stored()).map(({ bytes }) => String(bytes))).toEqual(['one', 'two', 'three']);
});

test('a file, a live feed and a series of changes go through faults, and give the rows of the naive computation', async () => {
  const plan = planOf(0);
  expect((await runSeed(servers, plan)).strikes).toHaveLength(plan.faults.length);
}, 600_000);
