import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FrameAssembler, NotKafkaError } from './frames.ts';

function framed(bodyBytes, fill) {
  const frame = Buffer.alloc(4 + bodyBytes, fill);
  frame.writeInt32BE(bodyBytes);
  return frame;
}

it('gives the same whole responses however the socket cuts them', () => {
  const sizes = fc.array(fc.oneof(fc.nat(9), fc.integer({ min: 60_000, max: 70_000 })), { maxLength: 6 });
  const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 90_000 })));
  fc.assert(
    fc.property(sizes, cuts, (sizes, cuts) => {
      const sent = sizes.map((size, index) => framed(size, index + 1));
      const received = [];
      const frames = new FrameAssembler((frame) => received.push(frame));
      let rest = Buffer.concat(sent);
      for (const cut of [...cuts, Infinity]) {
        const read = rest.subarray(0, cut);
        rest = rest.subarray(read.length);
        frames.add(read);
        read.fill(0xff);
      }
      expect(received.map((frame, index) => frame.equals(sent[index]))).toEqual(sent.map(() => true));
    }),
    { seed: 1, numRuns: 200 },
  );
});

it.each([
  ['HTTP', Buffer.from('HTTP/1.1 400 Bad Request')],
  ['a TLS alert', Buffer.from([0x15, 3, 3, 0, 2, 2, 0x50])],
  ['a negative size', Buffer.from([0xff, 0xff, 0xff, 0xff])],
])('refuses %s before it makes room for it', (_, answer) => {
  expect(() => new FrameAssembler(() => {}).add(answer)).toThrow(NotKafkaError);
});
