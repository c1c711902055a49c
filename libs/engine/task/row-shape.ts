import * as avro from '../../avro/shape.ts';
import { type Cell, type ColumnType, columnsOf, type Row, type Table } from '../../streams/table.ts';
import { TIMINGS } from '../aggregate/trigger.ts';

const CELL_SHAPES: Readonly<Record<ColumnType, avro.Shape<Cell>>> = {
  text: avro.string,
  integer: avro.long,
  decimal: avro.double,
  double: avro.double,
  boolean: avro.boolean,
  instant: avro.instant,
  day: avro.day,
};

const shapes = new WeakMap<Table, avro.Shape<Row>>();

/** The record on a table's topic: its columns and, for an aggregate, the `timing`. */
export function rowShape(table: Table): avro.Shape<Row> {
  let shape = shapes.get(table);
  if (!shape) {
    const fields: Record<string, avro.Field<Cell>> = {};
    for (const [name, type] of Object.entries(columnsOf(table))) fields[name] = fieldOf(type, table.defaults?.[name]);
    if (table.kind === 'revised') fields.timing = avro.oneOf('Timing', TIMINGS);
    const name = table.name.replace(/(?:^|_)(.)/g, (_match, letter: string) => letter.toUpperCase());
    shape = avro.record(name, table.doc, fields);
    shapes.set(table, shape);
  }
  return shape;
}

/** A registry takes a new field only if it has a default. */
function fieldOf(type: ColumnType, fallback: 0 | null | undefined): avro.Field<Cell> {
  const { schema } = CELL_SHAPES[type];
  if (fallback === undefined) return { schema };
  return { schema: fallback === null ? ['null', schema] : schema, attributes: { default: fallback as Cell } };
}
