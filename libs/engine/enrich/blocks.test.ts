import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecOf } from '../../avro/codec.ts';
import { flights } from '../../pipelines/flights/pipeline.ts';
import { markEvent } from '../../pipelines/pipeline.ts';
import { DAY_MS, MINUTE_MS } from '../../streams/time.ts';
import { departureLine, departures } from '../../topology/testing/events.ts';
import { Scenario, WRITTEN_AT } from '../../topology/testing/scenario.ts';

const [FIRST] = departures('2015-01-15 06:00', 1, { feed: 'file' });
const at = (minutes) => FIRST.time + minutes * MINUTE_MS;
const mark = (feed, time) => markEvent(flights, feed, time, { type: 'PROGRESS', references: [] });

/** The last job fails on some events, after the others have prepared them. */
const fussy = (job) => ({
  ...job,
  keyOf(flight) {
    if (flight.event.flight === 'ZZ666') throw new TypeError('no such gate');
    return job.keyOf(flight);
  },
});
const pipeline = { ...flights, jobs: [...flights.jobs.slice(0, -1), fussy(flights.jobs.at(-1))] };

const usually = (usual, ...others) =>
  fc.oneof({ weight: 12, arbitrary: fc.constant(usual) }, fc.constantFrom(...others));
const event = fc
  .record({
    kind: fc.constantFrom('DEPARTURE', 'ARRIVAL', 'CANCELLATION'),
    feed: usually('file', 'other', 'unopened', ''),
    time: fc.nat(100).map(at),
    departure: fc.constantFrom(null, at(-60)),
    destination: usually('ORD', 'LAX', '???'),
    flight: usually('WN1', 'ZZ666'),
    tailNumber: fc.constantFrom('N1', 'N2', ''),
  })
  .map((fields) => ({ ...FIRST, ...fields }));
const message = fc.record({
  value: fc.oneof(
    { weight: 20, arbitrary: event },
    fc.nat(60).map((minutes) => mark('file', at(minutes))),
  ),
  form: usually('avro', 'cut', 'longer', 'line', 'null'),
  writtenAt: usually(WRITTEN_AT, WRITTEN_AT + 1, at(0) - 2 * DAY_MS, -1),
});

function stepOf(messages, byBlocks) {
  const run = new Scenario({ TAXIWAY_PARTITIONS: '1' }, { pipeline });
  const reader = run.reader(0);
  if (!byBlocks) reader.task.processBlock = undefined;
  run.write(0, mark('file', at(0)), mark('other', at(50)));
  for (const { value, form, writtenAt } of messages) {
    const avro = Buffer.concat([run.runtime.headerOf(run.input), codecOf(flights.eventShape).encode(value)]);
    const line = Buffer.from(departureLine('2015-01-15 23:00', { number: 1 }));
    const forms = { avro, cut: avro.subarray(0, -1), longer: Buffer.concat([avro, Buffer.alloc(1)]), line, null: null };
    reader.append(forms[form], writtenAt);
  }
  reader.process();
  const { outputs, changes } = reader.task.flush();
  return { changes, outputs: outputs.map(({ topic, value }) => codecOf(topic.shape).encode(value).toString('latin1')) };
}

test('records give the same step, byte for byte, whether they go through columns or one by one', () => {
  const property = fc.property(fc.array(message, { maxLength: 300, size: 'max' }), (messages) => {
    expect(stepOf(messages, true)).toEqual(stepOf(messages, false));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
