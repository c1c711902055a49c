import avsc from 'avsc';
import { expect, test } from 'vitest';
import { inlineReferences } from './schema-references.ts';

const record = (name, ...types) => ({
  type: 'record',
  name,
  fields: types.map((type, index) => ({ name: `f${index}`, type })),
});

test('each type keeps its own namespace, and is defined once wherever it is used first', () => {
  const bare = record('Bare', ['null', 'Bare']);
  const outer = record('b.Outer', record('Inner', 'int'), 'Bare');
  const schema = record('a.Main', 'b.Inner', { type: 'map', values: 'b.Outer' }, ['null', 'Bare']);
  const type = avsc.Type.forSchema(inlineReferences(schema, [outer, bare]));
  const [inner, map, union] = type.fields.map((field) => field.type);
  expect([inner.name, map.valuesType.name, union.types[1].name]).toEqual(['b.Inner', 'b.Outer', 'Bare']);
  expect(map.valuesType.fields[0].type).toBe(inner);
  expect(map.valuesType.fields[1].type).toBe(union.types[1]);
});
