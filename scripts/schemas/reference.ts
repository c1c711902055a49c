/** The lists of tables in docs/tables.md. Each stands between two comments, of which the first names its pipeline. */
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import type { Columns, Table, View } from '../../libs/streams/table.ts';
import { relationsOf } from '../../libs/topology/schema.ts';

const LIST = /(<!-- Tables of (\w+), written by `npm run schemas` -->\n).*?(<!-- End -->)/gs;
const IN_ALL_OF_A_KIND = ['revision', 'is_final', 'feed'];
const KINDS = { revised: 'aggregate', reported: 'detector', rollup: 'view', leader: 'view' } as const;

export function withTableLists(page: string, pipelines: readonly Pipeline[]): string {
  return page.replace(LIST, (_list, start: string, name: string, end: string) => {
    const rows = relationsOf(pipelines.filter((pipeline) => pipeline.name === name)).map(rowOf);
    return `${start}\n| Name | Holds | Columns, with the **key** first |\n|---|---|---|\n${rows.sort().join('')}\n${end}`;
  });
}

function rowOf({ name, kind, doc, key, values }: Table | View): string {
  const listed = (columns: Columns): string =>
    Object.keys(columns)
      .filter((column) => !IN_ALL_OF_A_KIND.includes(column))
      .map((column) => `\`${column}\``)
      .join(', ');
  return `| \`${name}\`, ${KINDS[kind]} | ${doc} | **${listed(key)}**, ${listed(values)} |\n`;
}
