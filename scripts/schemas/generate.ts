/** The files that follow from the declarations. `npm run schemas` writes them. */

import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { definitionOf, quoted, tableCql } from '../../libs/sinks/cassandra/definitions.ts';
import { COLLATIONS, columnsSql, tableSql, versionOf, viewSql } from '../../libs/sinks/mysql/definitions.ts';
import { type Columns, type ColumnType, isNullable, type Table } from '../../libs/streams/table.ts';
import { schemaOf } from '../../libs/topology/schema.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { Topology } from '../../libs/topology/topology.ts';

const CLIENT_TYPES: Readonly<Record<ColumnType, string>> = {
  text: 'string',
  integer: 'number',
  decimal: 'number',
  double: 'number',
  boolean: 'boolean',
  instant: 'Date',
  day: 'string',
};

/** By path in the project. */
export function generatedFiles(pipelines: readonly Pipeline[]): Map<string, string> {
  const { tables, views } = schemaOf(pipelines);
  const topics = new Topology(readSettings({}, pipelines)).topics.filter(({ name }) => !name.startsWith('taxiway-'));
  return new Map<string, string>([
    ...topics.map(({ name, shape }) => file(`schemas/avro/${name}.avsc`, JSON.stringify(shape.schema, null, 2))),
    ...tables.map((table) => file(`schemas/mysql/${table.name}.sql`, mysqlTable(table))),
    ...views.map((view) => file(`schemas/mysql/${view.name}.sql`, `-- ${view.doc}\n${inLines(viewSql(view))};`)),
    ...tables.map((table) =>
      file(
        `schemas/cassandra/${table.name}.cql`,
        `-- ${table.doc}\n${tableCql(quoted(table.name), definitionOf(table))};`,
      ),
    ),
    file('libs/client/tables.generated.ts', clientTypes(tables)),
  ]);
}

function file(path: string, text: string): [string, string] {
  return [path, `${text}\n`];
}

function mysqlTable(table: Table): string {
  const sql = tableSql(table.name, `\n  ${columnsSql(table, ',\n  ')}\n`, COLLATIONS.mysql, versionOf(table));
  return `-- ${table.doc}\n-- On MariaDB the collation is ${COLLATIONS.mariadb}.\n${sql};`;
}

function inLines(sql: string): string {
  return sql.replace(/ (?=SELECT|FROM|GROUP BY|HAVING|WHERE)/g, '\n');
}

function clientTypes(tables: readonly Table[]): string {
  const entries = tables.map((table) => {
    const fields = (columns: Columns): string =>
      Object.entries(columns)
        .map(([name, type]) => `      ${name}: ${CLIENT_TYPES[type]}${isNullable(table, name) ? ' | null' : ''};\n`)
        .join('');
    const timing = table.kind === 'revised' ? "      timing: 'EARLY' | 'ON_TIME' | 'LATE';\n" : '';
    return `  /** ${table.doc} */\n  ${table.name}: {\n    key: {\n${fields(table.key)}    };\n    values: {\n${fields(table.values)}${timing}    };\n  };\n`;
  });
  return `// Written by \`npm run schemas\`.\n\n/** The built-in tables. A day is text such as \`2008-01-15\`. */\nexport interface Tables {\n${entries.join('')}}`;
}
