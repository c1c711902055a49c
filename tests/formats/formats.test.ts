import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compareFormats } from './compare-formats.ts';
import { currentFormats } from './current-formats.ts';

const FROZEN = new URL('frozen.generated.json', import.meta.url);

if (process.env.FREEZE_FORMATS) writeFileSync(FROZEN, `${JSON.stringify(currentFormats(), null, 1)}\n`);

it('can take over what the released formats have stored', () => {
  expect(compareFormats(JSON.parse(readFileSync(FROZEN, 'utf8')), currentFormats())).toEqual([]);
});

function problemsAfter(change) {
  const changed = currentFormats();
  change(changed);
  return compareFormats(currentFormats(), changed).join('\n');
}

const fields = ({ topics }) => topics['flight-events'].schema.fields;
const field = (formats, wanted) => fields(formats).find(({ name }) => name === wanted);
const layouts = ({ inner }) => inner.STATE_FORMAT.layouts;
const OPTIONAL = { name: 'gate', type: ['null', 'string'], default: null };

it.each([
  ['a new optional field', (all) => fields(all).push(OPTIONAL)],
  ['new words in a doc', (all) => Object.assign(field(all, 'origin'), { doc: 'Where from.' })],
  ['a sum at the end', (all) => all.sums['flight-state-daily'].push('diversions')],
])('allows %s', (_name, change) => {
  expect(problemsAfter(change)).toBe('');
});

it.each([
  ['a new required field', (all) => fields(all).push({ name: 'gate', type: 'string' }), 'topic flight-events'],
  ['a renamed field', (all) => Object.assign(field(all, 'origin'), { name: 'from' }), 'topic flight-events'],
  ['a new kind of event', (all) => field(all, 'kind').type.symbols.push('DIVERSION'), 'topic flight-events'],
  ['another unit', (all) => Object.assign(field(all, 'time').type, { logicalType: 'timestamp-micros' }), 'no longer'],
  ['a topic less', (all) => delete all.topics['late-events'], 'it is gone'],
  ['another retention', (all) => Object.assign(all.topics['flight-anomalies'], { keep: 'log' }), 'retention'],
  ['even an optional field in state', (all) => layouts(all).window.fields.push(OPTIONAL), 'number must rise'],
  ['a raised format until it is frozen', (all) => all.inner.STATE_FORMAT.format++, 'formats:freeze'],
  ['sums in another order', (all) => all.sums['flight-state-daily'].reverse(), 'only be appended'],
  ['other columns', (all) => Object.assign(all.tables.flight_anomalies, { columns: 'x INT' }), 'without a migration'],
  ['another hash', (all) => all.hashes.partitionOf[1][1]++, 'hash partitionOf'],
])('refuses %s', (_name, change, problem) => {
  expect(problemsAfter(change)).toContain(problem);
});
