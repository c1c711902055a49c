import * as avro from '../avro/shape.ts';

/** Its key is the table's name. The record outlives the table, so that no serial is given twice. */
export const storedTableShape = avro.record('StoredTable', 'A table that `create-table` made.', {
  name: avro.string,
  serial: avro.field(avro.long, 'Rises with every table that is made, so a replacement shares nothing with the old.'),
  state: avro.field(
    avro.oneOf('StoredTableState', ['KEPT', 'DROPPING', 'DROPPED']),
    'DROPPING: no service runs it, and its topic and tables are still to be removed.',
  ),
  statement: avro.field(avro.string, 'The SELECT as it was given, for people.'),
  plan: avro.field(avro.string, 'The SELECT as a typed tree, in JSON with a `format`. Services read only this.'),
  createdAt: avro.instant,
});

export type StoredTable = avro.TypeOf<typeof storedTableShape>;
