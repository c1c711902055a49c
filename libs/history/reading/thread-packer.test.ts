import { expect, onTestFinished, test } from 'vitest';
import { taxi } from '../../pipelines/taxi/pipeline.ts';
import { OperationError } from '../../service/errors.ts';
import { ChunkWriter } from '../chunks/chunk-writer.ts';
import { threadPacker } from './thread-packer.ts';

async function chunksBy(packer) {
  const packed = [];
  const onChunk = (number, data) => packed.push([number, Buffer.from(data)]);
  const writer = new ChunkWriter(taxi, onChunk, { heldCells: 9000, packer });
  for (let index = 0; index < 5500; index++) {
    const time = Date.UTC(2020, 0, 1) + ((index * 7919) % 4000) * 60_000;
    const place = { zoneId: index % 3 ? index % 265 : null, longitude: -73 - index / 1e4, latitude: null };
    writer.add({ kind: index % 2 ? 'END' : 'START', time, trip: `${index >> 1}`, passengers: 1, ...place }, index, 7);
    if (index % 1500 === 0) await writer.catchUp();
  }
  await writer.finish();
  return { packed, index: writer.chunks, things: writer.things };
}

function newPacker() {
  const packer = threadPacker();
  onTestFinished(() => packer.close());
  return packer;
}

test('a thread packs the same chunks, in the same order', async () => {
  const expected = await chunksBy(undefined);
  expect(expected.packed.length).toBeGreaterThan(12);
  expect(await chunksBy(newPacker())).toEqual(expected);
});

test('a failure on the thread is an error of the writer', async () => {
  const packer = newPacker();
  const failure = await chunksBy({ pack: (held) => packer.pack({ ...held, texts: null }) }).catch((error) => error);
  expect(failure).toBeInstanceOf(OperationError);
  expect(failure.message).toMatch(/^The thread that was sorting events has stopped: TypeError/);
});
