import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { textWriter } from '../../../../libs/query/output/text.ts';
import { count, type Format } from '../format.ts';
import { changed, chosen, go } from '../frame/address.ts';
import { Provisional } from './card.tsx';
import { save } from './downloads.tsx';

type Value = string | number | boolean | null;

export interface Column<Row> {
  readonly label: string;
  /** In the address and in a download; by default made of the label. */
  readonly name?: string;
  /** What is sorted by and downloaded. */
  of(row: Row): Value;
  /** What is sorted by instead. */
  rank?(row: Row): Value;
  /** A column of numbers has one. */
  readonly format?: Format;
  show?(row: Row): ComponentChildren;
  href?(row: Row): string | undefined;
  /** From 0 to 1: how strongly the cell is tinted. */
  tint?(row: Row): number;
}

interface TableProps<Row> {
  /** Names the table for screen readers, in the address and as a file. */
  readonly name: string;
  readonly columns: readonly Column<NoInfer<Row>>[];
  readonly rows: readonly Row[];
  /** A column's name, after a minus sign for the highest first. */
  readonly sort?: string;
  /** How many rows are shown at first. */
  readonly most?: number;
  /** The service has sorted the rows, by the address's `sort`, and they are one page of more. */
  readonly isPage?: boolean;
  isProvisional?(row: Row): boolean;
}

function nameOf({ name, label }: { name?: string; label: string }): string {
  return name ?? label.toLowerCase().replaceAll(/\W+/g, '_');
}

function sorted<Row>(rows: readonly Row[], column: Column<Row> | undefined, sign: number): readonly Row[] {
  if (!column) return rows;
  const compare = (a: Value, b: Value): number =>
    a === null || b === null ? Number(a === null) - Number(b === null) : sign * (Number(a > b) - Number(a < b));
  const rank = column.rank ?? column.of;
  return rows.toSorted((a, b) => compare(rank(a), rank(b)));
}

/** The first column names the rows, and stays in sight when the others scroll. */
export function DataTable<Row>({
  name,
  columns,
  rows,
  most = 10,
  isPage,
  isProvisional,
  ...given
}: TableProps<Row>): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const choice = isPage ? 'sort' : `sort-${nameOf({ label: name })}`;
  const sort = chosen(choice) ?? given.sort ?? '';
  const isDescending = sort.startsWith('-');
  const sorting = columns.find((column) => nameOf(column) === sort.replace(/^-/, ''));
  const all = isPage ? rows : sorted(rows, sorting, isDescending ? -1 : 1);
  const isLong = !isPage && all.length > most;
  const sortBy = (column: Column<Row>): void => {
    const descends = column === sorting ? !isDescending : column.format !== undefined;
    go(changed({ [choice]: `${descends ? '-' : ''}${nameOf(column)}`, ...(isPage && { page: undefined }) }));
  };
  const download = (): void => {
    const writer = textWriter(
      'csv',
      columns.map((column) => [nameOf(column), column.format ? 'double' : 'text']),
    );
    const text = writer.page(all.map((row) => columns.map((column) => column.of(row)))) + writer.end();
    save(new Blob([text]), `${nameOf({ label: name })}.csv`);
  };
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="scroll" tabIndex={0} aria-label={`Table of ${name}`}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  key={column.label}
                  scope="col"
                  class={column.format && 'number'}
                  aria-sort={column === sorting ? (isDescending ? 'descending' : 'ascending') : undefined}
                >
                  <button type="button" onClick={() => sortBy(column)}>
                    {column.label}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {(isLong && !showsAll ? all.slice(0, most) : all).map((row, place) => (
              <tr key={place}>
                {columns.map((column, index) => (
                  <Cell key={column.label} column={column} row={row} isName={index === 0}>
                    {index === 0 && isProvisional?.(row) && <Provisional />}
                  </Cell>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {!isPage && (
        <p class="actions">
          {isLong && (
            <button type="button" onClick={() => setShowsAll(!showsAll)}>
              {showsAll ? `Show the first ${most}` : `Show all ${count(all.length)}`}
            </button>
          )}
          <button type="button" aria-label={`Download CSV of ${name}`} onClick={download}>
            Download CSV
          </button>
        </p>
      )}
    </>
  );
}

function Cell<Row>({
  column,
  row,
  isName,
  children,
}: {
  column: Column<Row>;
  row: Row;
  isName: boolean;
  children: ComponentChildren;
}): VNode {
  const value = column.of(row);
  const text =
    column.show?.(row) ?? (typeof value === 'number' && column.format ? column.format(value) : String(value ?? '–'));
  const href = value === null ? undefined : column.href?.(row);
  const content = href ? <a href={href}>{text}</a> : text;
  const style = column.tint && { '--tint': `${Math.round(column.tint(row) * 100)}%` };
  return isName ? (
    <th scope="row">
      {content} {children}
    </th>
  ) : (
    <td class={column.format && 'number'} style={style}>
      {content}
    </td>
  );
}
