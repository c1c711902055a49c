import { expect, it } from 'vitest';
import { taxiSource } from '../pipelines/taxi/input/source.ts';
import { zonesTable } from '../pipelines/taxi/input/zones-table.ts';
import { ReferenceLines } from './reference-lines.ts';
import { ReferenceLog, versionOf } from './reference-log.ts';

function linesOf(...messages) {
  const lines = new ReferenceLines(zonesTable);
  const faults = messages.flatMap((message, offset) => lines.add(Buffer.from(message), offset)?.reason ?? []);
  return { lines, faults };
}

const boroughsBy = (log) => [7, 8].map((id) => taxiSource.lookup(log.rowsOf(log.inForce())).borough(id));

it('makes a version of the good lines, and passes over headers and Avro', () => {
  const { lines, faults } = linesOf('\ufeffLocationID,Borough', '7,Bronx', '\0avro', 'x,Bronx', '8,"EWR","a, b",c\r\n');
  const empty = new ReferenceLog([]);
  expect(boroughsBy(empty.with(lines.versionsFor(empty)))).toEqual(['Bronx', 'EWR']);
  expect(faults).toEqual(['bad-value']);
});

it('takes each line in once, so that a restart does not undo a later file', () => {
  let log = new ReferenceLog([]);
  log = log.with(linesOf('7,Bronx').lines.versionsFor(log));
  log = log.with([versionOf([{ table: 'zones', key: '7', fields: { borough: 'Yonkers' } }], true)]);
  expect(linesOf('7,Bronx').lines.versionsFor(log)).toEqual([]);
  log = log.with(linesOf('7,Bronx', '8,EWR').lines.versionsFor(log));
  expect(boroughsBy(log)).toEqual(['Yonkers', 'EWR']);
  log = log.with(linesOf('7,Bronx', '8,EWR', '7,Bronx').lines.versionsFor(log));
  expect(boroughsBy(log)).toEqual(['Bronx', 'EWR']);
});
