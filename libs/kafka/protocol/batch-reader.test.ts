import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytes, damaged, SEED } from '../testing/arbitraries.ts';
import { batchOf, markerOf, readCommitted, resealed } from '../testing/batches.ts';
import { stockFetch } from '../testing/stock-kafkajs.ts';
import { AT, ATTRIBUTE } from './batch-layout.ts';
import { CorruptBatchError, offsetAfter, splitBatches } from './batch-reader.ts';

const one = (offset, producerId, value, key = null) => batchOf({ offset, producerId, records: [{ key, value }] });
const texts = (records) => records.map(({ value }) => String(value));
const readBoth = async (batches, aborted) => ({
  stock: texts((await stockFetch(batches, aborted)).messages),
  ours: texts(readCommitted(batches, aborted)),
});

describe('aborted transactions', () => {
  it('are dropped when the broker lists them in the order of their ends', async () => {
    const log = [one(0, 1, 'a'), one(1, 2, 'b'), markerOf(2, 2, 'abort'), markerOf(3, 1, 'abort'), one(4, -1, 'kept')];
    const aborted = [
      { producerId: 2, firstOffset: 1 },
      { producerId: 1, firstOffset: 0 },
    ];
    expect(await readBoth(log, aborted)).toEqual({ stock: ['a', 'kept'], ours: ['kept'] });
  });

  it('are dropped when several began before the fetch', async () => {
    const log = [one(10, 2, 'b'), one(11, 1, 'a'), markerOf(12, 1, 'abort'), markerOf(13, 2, 'abort')];
    const aborted = [
      { producerId: 1, firstOffset: 3 },
      { producerId: 2, firstOffset: 4 },
    ];
    expect(await readBoth(log, aborted)).toEqual({ stock: ['b'], ours: [] });
  });

  it('are not ended by a key of four zero bytes', async () => {
    const log = [one(0, 1, 'zero', Buffer.alloc(4)), one(1, 1, 'a'), markerOf(2, 1, 'abort')];
    expect(await readBoth(log, [{ producerId: 1, firstOffset: 0 }])).toEqual({ stock: ['zero', 'a'], ours: [] });
  });

  it('leave exactly the committed records, in any log and from any offset', () => {
    const action = fc.tuple(fc.nat(3), fc.constantFrom('write', 'write', 'zero-key', 'plain', 'commit', 'abort'));
    const property = fc.property(fc.array(action, { maxLength: 40, size: 'max' }), fc.nat(20), (actions, from) => {
      const [log, aborted, committed, open] = [[], [], [], new Map()];
      for (const [producerId, kind] of [...actions, ...[0, 1, 2, 3].map((id) => [id, 'abort'])]) {
        const offset = log.length;
        const written = open.get(producerId) ?? [];
        if (kind === 'plain') {
          log.push(one(offset, -1, 'x'));
          committed.push(offset);
        } else if (kind === 'write' || kind === 'zero-key') {
          log.push(one(offset, producerId, 'x', kind === 'write' ? null : Buffer.alloc(4)));
          open.set(producerId, [...written, offset]);
        } else if (open.delete(producerId)) {
          log.push(markerOf(offset, producerId, kind));
          if (kind === 'commit') committed.push(...written);
          else if (offset >= from) aborted.push({ producerId, firstOffset: written[0] });
        }
      }
      const read = readCommitted(log.slice(from), aborted, from).map(({ offset }) => offset);
      expect(read).toEqual(committed.filter((offset) => offset >= from).sort((a, b) => a - b));
    });
    fc.assert(property, { seed: SEED, numRuns: 500 });
  });
});

describe('the position', () => {
  it('passes a batch that compaction has emptied', async () => {
    const emptied = batchOf({ offset: 0, span: 5, producerId: 1 });
    const stock = await stockFetch([emptied]);
    // The stock consumer moves on only if it got a record, or dropped one itself.
    expect([stock.isEmpty(), stock.isEmptyDueToFiltering()]).toEqual([true, false]);
    expect(readCommitted([emptied])).toEqual([]);
    expect(offsetAfter(emptied)).toBe(5);
  });

  it('passes the gap after the last record that compaction kept', () => {
    const thinned = batchOf({ offset: 2 ** 40, span: 9, records: [{ value: 'a', offsetDelta: 3 }] });
    expect(readCommitted([thinned]).map(({ offset }) => offset)).toEqual([2 ** 40 + 3]);
    expect(offsetAfter(thinned)).toBe(2 ** 40 + 9);
  });
});

describe('records', () => {
  it("come back as kafkajs's encoder wrote them, headers skipped", () => {
    const record = fc.record({
      key: fc.option(bytes()),
      value: fc.option(bytes(300)),
      timeDelta: fc.integer({ min: -(2 ** 41), max: 2 ** 41 }),
      headers: fc.array(fc.tuple(fc.string(), bytes()), { maxLength: 2 }),
    });
    const property = fc.property(fc.array(record), fc.nat(5), (records, skip) => {
      const all = records.map(({ key, value, timeDelta }, at) => ({
        offset: 7 + at,
        timestamp: 1000 + timeDelta,
        key,
        value,
      }));
      expect(readCommitted([batchOf({ offset: 7, records })], [], 7 + skip)).toEqual(all.slice(skip));
    });
    fc.assert(property, { seed: SEED });
  });

  it("take the broker's time where the topic asks for it", () => {
    const batch = batchOf({ attributes: ATTRIBUTE.logAppendTime, records: [{ timeDelta: 5 }], maxTime: 9000 });
    expect(readCommitted([batch])[0].timestamp).toBe(9000);
  });
});

describe('damage', () => {
  const records = ['first', 'second', 'third'].map((value) => ({ key: 'key', value }));
  const sound = batchOf({ producerId: 1, records });

  function expectSoundOrRefused(data) {
    let read = [];
    try {
      read = readCommitted([data], [{ producerId: 9, firstOffset: 0 }]);
    } catch (error) {
      expect(error).toBeInstanceOf(CorruptBatchError);
    }
    expect(read.length).toBeLessThan(data.length + 1);
    for (const { offset, timestamp } of read) expect(Number.isFinite(offset + timestamp)).toBe(true);
  }

  it('at the end of a response costs only the batch that was cut', () => {
    for (let kept = 0; kept < sound.length; kept++) {
      expect(splitBatches(Buffer.concat([sound, sound.subarray(0, kept)]))).toEqual([sound]);
    }
  });

  it('fails the checksum, wherever it is', () => {
    for (let at = AT.crc; at < sound.length; at++) {
      const copy = Buffer.from(sound);
      copy[at] ^= 0x10;
      expect(() => splitBatches(copy)).toThrow('the batch at offset 0 fails its checksum');
    }
  });

  it('behind a right checksum gives records or a clear error', () => {
    const broken = fc.oneof(damaged(sound), damaged(markerOf(0, 1, 'abort'), AT.attributes));
    const noise = bytes(60).map((body) => batchOf({ records, body }));
    const inputs = fc.oneof(broken.map(resealed), noise, bytes(200));
    fc.assert(fc.property(inputs, expectSoundOrRefused), { seed: SEED, numRuns: 5000 });
  });

  it('to a marker or a number is named', () => {
    const marker = batchOf({ attributes: ATTRIBUTE.control, records: [{ key: 'k' }] });
    expect(() => readCommitted([marker])).toThrow('the marker at offset 0 has no type');
    expect(() => readCommitted([batchOf({ records, body: Buffer.alloc(200, 0x80) })])).toThrow('more than 64 bits');
  });
});
