import fc from 'fast-check';
import { expect, it } from 'vitest';
import { byKey, keyOf } from '../../libs/streams/table.ts';
import { HOSTILE_TEXTS } from './hostile-text.ts';

export const TALLIES = {
  kind: 'revised',
  name: 'tallies',
  key: { name: 'text', day: 'day' },
  values: { at: 'instant', share: 'decimal', revision: 'integer', is_final: 'boolean' },
  defaults: { share: null },
  migrations: [],
};

let topics = 0;

/** A result topic in memory. A partition's records are `{ row, isWithdrawn }`, or undefined once compacted away. */
export class MemoryTopic {
  partitions = [[], []];
  origin = { topic: 'tallies', id: `id${++topics}`, partitions: 2, deploymentId: 'one' };
  hasLostNothing = true;
  #revision = 0;

  put(name, day = 0, values = {}) {
    const row = { name, day, at: 1, share: null, revision: ++this.#revision, is_final: false, ...values };
    this.partitions[Math.abs(day) % 2].push({ row, isWithdrawn: false });
    return this;
  }

  withdraw(name, day = 0) {
    this.partitions[Math.abs(day) % 2].push({ row: { name, day }, isWithdrawn: true });
    return this;
  }

  /** Leaves the rows that stand, and no tombstone. */
  compact() {
    const standing = new Set(this.rows());
    this.partitions = this.partitions.map((records) =>
      records.map((one) => (standing.has(one?.row) ? one : undefined)),
    );
  }

  changes(partition, from, to = this.partitions[partition].length) {
    const latest = new Map();
    for (let offset = from; offset < to; offset++) {
      const record = this.partitions[partition][offset];
      if (!record) continue;
      const key = keyOf(TALLIES, record.row);
      latest.set(key, { ...record, offset, wasWithdrawn: record.isWithdrawn || latest.get(key)?.wasWithdrawn });
    }
    return [...latest.values()];
  }

  rows() {
    const changes = [0, 1].flatMap((partition) => this.changes(partition, 0));
    return changes.flatMap(({ row, isWithdrawn }) => (isWithdrawn ? [] : [row])).sort(byKey(TALLIES));
  }

  /** `meanwhile` runs once, after the topic has first been read to its end. */
  rebuild(store, { prunes = false, meanwhile = undefined } = {}) {
    const positions = [0, 0];
    const catchUp = async (apply) => {
      for (const [partition, { length }] of this.partitions.entries()) {
        await apply(this.changes(partition, positions[partition], length), partition);
        positions[partition] = length;
      }
      const interlude = meanwhile;
      meanwhile = undefined;
      await interlude?.();
      return [...positions];
    };
    const replay = { hasLostNothing: this.hasLostNothing, isEmpty: this.partitions.flat().length === 0, catchUp };
    return store.rebuild(TALLIES, { origin: this.origin, prunes, begin: async () => replay });
  }

  /** A write that is ready to go, as a sink has it just before it freezes. */
  async nextWrite(store, partition, records = Infinity) {
    const copy = await store.open(TALLIES, this.origin, partition);
    const to = Math.min(copy.position + records, this.partitions[partition].length);
    const changes = this.changes(partition, copy.position, to);
    return () => copy.write(changes, copy.position, to);
  }

  async copyTo(store) {
    for (const partition of [0, 1]) expect(await (await this.nextWrite(store, partition))()).toBe(true);
  }
}

/** What holds for every store. `connect` gives `{ store, run, read }`: `run` takes a statement, and `read` gives all rows. */
export function storeContract(connect) {
  async function begin() {
    const { store, run, read } = await connect();
    const topic = new MemoryTopic();
    await topic.rebuild(store, { prunes: true });
    const stored = async () => (await read()).sort(byKey(TALLIES));
    const names = async () => (await stored()).map(({ name }) => name).join('');
    return { store, run, topic, stored, names };
  }

  it('ends as its topic does, through frozen writers, refills and compaction', async () => {
    const step = fc.oneof(
      {
        weight: 6,
        arbitrary: fc.tuple(fc.constantFrom('put', 'put', 'withdraw'), fc.constantFrom('a', 'b'), fc.nat(1)),
      },
      { weight: 4, arbitrary: fc.tuple(fc.constantFrom('write', 'freeze'), fc.nat(1), fc.integer({ min: 1, max: 4 })) },
      { weight: 1, arbitrary: fc.tuple(fc.constantFrom('thaw', 'refill', 'compact')) },
    );
    const property = fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 40 }), async (steps) => {
      const { store, topic, stored } = await begin();
      const frozen = [];
      for (const [kind, ...args] of steps) {
        if (kind === 'put' || kind === 'withdraw') topic[kind](...args);
        if (kind === 'write') await (await topic.nextWrite(store, ...args))();
        if (kind === 'freeze') frozen.push(await topic.nextWrite(store, ...args));
        if (kind === 'thaw') await frozen.shift()?.();
        if (kind === 'compact') topic.compact();
        if (kind === 'refill' || kind === 'compact') await topic.rebuild(store);
      }
      await topic.copyTo(store);
      for (const write of frozen) await write();
      expect(await stored()).toEqual(topic.rows());
      for (const partition of [0, 1])
        expect((await store.open(TALLIES, topic.origin, partition)).position).toBe(topic.partitions[partition].length);
    });
    await fc.assert(property, { seed: 1, numRuns: 5 });
  });

  it('lets a frozen writer neither bring a row back nor delete a newer one', async () => {
    const { store, topic, names } = await begin();
    await topic.put('b').copyTo(store);
    const frozen = await topic.put('a').withdraw('b').nextWrite(store, 0);
    await topic.withdraw('a').put('b').copyTo(store);
    expect(await frozen()).toBe(false);
    expect(await names()).toBe('b');
  });

  it('keeps text, dates and numbers as they are', async () => {
    const { store, topic, stored } = await begin();
    for (const name of ['', '\0', '\0\0', 'a', 'A', 'a ', ...HOSTILE_TEXTS]) topic.put(name, 1, { share: -0.25 });
    for (const at of [Date.UTC(1000, 0, 1), -1, Date.UTC(9999, 11, 31)])
      topic.put('x', Math.floor(at / 86_400_000), { at, revision: Number.MAX_SAFE_INTEGER, is_final: true });
    await topic.copyTo(store);
    expect(await stored()).toEqual(topic.rows());
    for (const name of ['', 'a', ...HOSTILE_TEXTS.slice(0, 5)]) topic.withdraw(name, 1);
    await topic.copyTo(store);
    expect(await stored()).toEqual(topic.rows());
  });

  it('is mended after edits by hand, and follows its topic again', async () => {
    const { store, run, topic, stored } = await begin();
    await topic.put('a').put('b').put('c').copyTo(store);
    await run("UPDATE tallies SET revision = 999, share = 5 WHERE name = 'a' AND day = '1970-01-01'");
    await run("DELETE FROM tallies WHERE name = 'b'");
    await run(
      "INSERT INTO tallies (name, day, at, revision, is_final) VALUES ('z', '1970-01-01', '1970-01-02', 1, true)",
    );
    expect(await topic.rebuild(store)).toBe(0);
    expect(await stored()).toEqual(topic.rows());
    await topic.put('a').put('b').copyTo(store);
    expect(await stored()).toEqual(topic.rows());
  });

  it.each(['TRUNCATE', 'DROP'])('notices %s TABLE, but takes no withdrawal for it', async (harm) => {
    const { store, run, topic, names } = await begin();
    await topic.put('a').put('b', 1).copyTo(store);
    await topic.withdraw('a').withdraw('b', 1).copyTo(store);
    await topic.put('c').copyTo(store);
    const write = await topic.put('d').nextWrite(store, 0);
    await run(`${harm} TABLE tallies`);
    expect(await write()).toBe(false);
    expect(await store.open(TALLIES, topic.origin, 0)).toBe('damaged');
    await topic.rebuild(store);
    expect(await names()).toBe('cd');
  });

  it('reads a remade topic from its start, and keeps the rows that have no other copy until told to prune', async () => {
    const { store, topic, stored, names } = await begin();
    await topic.put('a').put('b').put('c').put('d').copyTo(store);
    const remade = new MemoryTopic().put('e').withdraw('b').put('f').put('g').put('h');
    expect(await store.open(TALLIES, remade.origin, 0)).toBe('other-topic');
    expect(await remade.rebuild(store)).toBe(3);
    await remade.put('d', 0, { revision: 1 }).copyTo(store);
    expect(await remade.rebuild(store)).toBe(2);
    expect(await names()).toBe('acdefgh');
    expect(await remade.rebuild(store, { prunes: true })).toBe(0);
    expect(await stored()).toEqual(remade.rows());
  });

  it('keeps the rows that retention has taken from the topic', async () => {
    const { store, topic, names } = await begin();
    await topic.put('a').put('b').copyTo(store);
    topic.partitions[0][0] = undefined;
    topic.hasLostNothing = false;
    expect(await topic.rebuild(store)).toBe(1);
    expect(await names()).toBe('ab');
  });
}
