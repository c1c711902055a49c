/** Rows of any table, drawn by the types of their columns. */
import type { VNode } from 'preact';
import { isNumeric, type OutputType, placesIn } from '../../../../libs/query/output/columns.ts';
import type { JsonRow, Page, TableAbout } from '../../api/answers.ts';
import { count, type Format, fixed } from '../format.ts';
import { allChosen, type Choices, changed, chosen } from '../frame/address.ts';
import { toEvents } from '../links.ts';
import { type Column, DataTable } from './data-table.tsx';

export const PAGE_ROWS = 50;

/** A year or an id is no amount, and gets no commas. */
const NO_AMOUNT = /(^|_)(year|id|zone|line|number)$/;

export function formatOf(name: string, type: OutputType): Format {
  if (NO_AMOUNT.test(name)) return String;
  return type === 'double' ? fixed(3) : fixed(placesIn(type) ?? (type === 'decimal' ? 2 : 0));
}

/** In quotes if it could be taken for another, as `a ` could for `a`. */
export function plainKey(text: string): string {
  return /^$|^\s|\s$|\s\s|^"/.test(text) ? JSON.stringify(text).replaceAll(' ', '\u00a0') : text;
}

export function typedColumn(name: string, type: OutputType): Column<JsonRow> {
  const of = (row: JsonRow): JsonRow[string] => row[name] ?? null;
  const label = name.replaceAll('_', ' ');
  if (isNumeric(type)) return { name, label, of, format: formatOf(name, type) };
  const show = (row: JsonRow): VNode | string => {
    const cell = of(row);
    if (typeof cell !== 'string') return cell === null ? '–' : cell ? 'yes' : 'no';
    if (type === 'text' || type === 'json') return plainKey(cell);
    return <time>{cell.replace('T', ' ').replace(/(:00)?Z$/, '')}</time>;
  };
  return { name, label: type === 'instant' ? `${label} (UTC)` : label, of, show };
}

/** The first cell of each row leads to the events behind it. */
export function TableRows({ about, page, isPage }: { about: TableAbout; page: Page; isPage?: boolean }): VNode {
  const [first, ...others] = Object.entries(page.types)
    .filter(([name]) => name !== 'revision' && name !== 'is_final')
    .map(([name, type]) => typedColumn(name, type));
  const href = (row: JsonRow): string | undefined =>
    about.key.some((name) => row[name] === null)
      ? undefined
      : toEvents(about.name, Object.fromEntries(about.key.map((name) => [name, row[name] ?? undefined])));
  return (
    <DataTable
      name={about.name}
      rows={page.rows}
      columns={[{ ...(first as Column<JsonRow>), href }, ...others]}
      isProvisional={(row) => row.is_final === false}
      isPage={isPage}
    />
  );
}

export function chosenWhere(): Choices {
  return Object.fromEntries(Object.entries(allChosen()).filter(([name]) => name.startsWith('where.')));
}

function chosenPage(): number {
  return Math.max(Number.parseInt(chosen('page') ?? '', 10) || 1, 1);
}

export function pagingOf(): Choices {
  return { sort: chosen('sort'), offset: String((chosenPage() - 1) * PAGE_ROWS), limit: String(PAGE_ROWS) };
}

export function Pager({ total }: { total: number }): VNode {
  const [page, pages] = [chosenPage(), Math.max(Math.ceil(total / PAGE_ROWS), 1)];
  return (
    <nav class="actions" aria-label="Pages">
      <span class="muted">
        {page > pages
          ? 'Beyond the last'
          : `${count((page - 1) * PAGE_ROWS + 1)}–${count(Math.min(page * PAGE_ROWS, total))}`}{' '}
        of {count(total)}
      </span>
      {page > 1 && <a href={changed({ page: String(Math.min(page - 1, pages)) })}>Previous</a>}
      {page < pages && <a href={changed({ page: String(page + 1) })}>Next</a>}
    </nav>
  );
}
