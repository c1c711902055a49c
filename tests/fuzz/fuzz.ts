/** `FUZZ_SECONDS=180 FUZZ_SEED=7 npm run fuzz -- -t NAME`. A failure prints its smallest input, and the seed repeats it. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecOf } from '../../libs/avro/codec.ts';
import { flightEventShape } from '../../libs/pipelines/flights/event.ts';
import { taxiEventShape } from '../../libs/pipelines/taxi/event.ts';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 60);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

/** `check` throws at a fault, and otherwise names the outcome, so that the tally shows how deep the inputs got. */
export function fuzz<T>(name: string, inputs: fc.Arbitrary<T>, check: (input: T) => string | Promise<string>) {
  test(name, async () => {
    const tally: Record<string, number> = {};
    const property = fc.asyncProperty(inputs, async (input) => {
      const outcome = await check(input);
      tally[outcome] = (tally[outcome] ?? 0) + 1;
    });
    const deadline = Date.now() + SECONDS * 1000;
    for (let round = 0; Date.now() < deadline; round++) {
      await fc.assert(property, { seed: SEED * 1_000_000 + round, numRuns: 50 });
    }
    console.log(`${name}, seed ${SEED}, ${SECONDS} s:`, tally);
    expect(Object.keys(tally).length, 'kinds of outcome').toBeGreaterThan(1);
  });
}

/** The event comes back from Avro as it went in. */
export function expectStorable(event) {
  const codec = codecOf('origin' in event ? flightEventShape : taxiEventShape);
  expect(Object.values(event).filter((value) => value === undefined || Number.isNaN(value))).toEqual([]);
  expect(JSON.stringify(codec.decode(codec.encode(event)))).toBe(JSON.stringify(event));
}

const TELLING_BYTES = [0, 1, 2, 0x7f, 0x80, 0xfe, 0xff];

/** One of the samples, with a few stretches overwritten, cut out, repeated or replaced by a token. */
export function mutated(samples: (Buffer | string)[], tokens: string[] = []) {
  const piece = fc.oneof(
    fc.array(fc.oneof(fc.constantFrom(...TELLING_BYTES), fc.nat(255)), { maxLength: 10 }).map((b) => Buffer.from(b)),
    ...(tokens.length > 0 ? [{ arbitrary: fc.constantFrom(...tokens).map((t) => Buffer.from(t)), weight: 4 }] : []),
  );
  const kind = fc.constantFrom('overwrite', 'overwrite', 'flip', 'replace', 'repeat', 'end');
  const edit = fc.record({ kind, place: fc.noBias(fc.nat(2 ** 24)), length: fc.nat(12), piece });
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 4 })).map(([sample, edits]) =>
    edits.reduce((data, { kind, place, length, piece }) => {
      const at = place % (data.length + 1);
      const around = (middle, skipped) => Buffer.concat([data.subarray(0, at), middle, data.subarray(at + skipped)]);
      if (kind === 'overwrite') return around(piece, piece.length);
      if (kind === 'flip') return around(Buffer.of(data[at] ^ (1 << (length % 8))), 1);
      if (kind === 'replace') return around(piece, length);
      return kind === 'repeat' ? around(data.subarray(at, at + length * length), 0) : data.subarray(0, at);
    }, Buffer.from(sample)),
  );
}
