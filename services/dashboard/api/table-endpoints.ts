/** The paths that serve any table, the user's own included, and the events behind its rows. */
import type { ReadStream } from 'node:fs';
import { choice, wholeNumber } from '../../../libs/service/environment.ts';
import { relationsOf } from '../../../libs/topology/schema.ts';
import type { Stream } from '../stream.ts';
import type { Turns } from '../turns.ts';
import type { Answers } from './answers.ts';
import { describeTables, isOwn, readPage, relationNamed } from './any-table.ts';
import { type Endpoint, endpoint } from './endpoint.ts';
import { DAY, NAME, ORDER, pick, required, WHERE } from './parameters.ts';
import { readSeries, SERIES_CHOICE } from './series.ts';

const SELECTION = { table: required(NAME), where: WHERE, day: DAY };
const PAGING = { sort: ORDER, offset: wholeNumber(0, 1_000_000), limit: wholeNumber(1, 1000) };
const OUTCOME = choice('cancelled', 'late', 'on-time');
const FORMAT = choice('csv', 'json', 'parquet', 'xlsx');

type Path = Extract<keyof Answers, `tables${string}` | `plugins/${string}` | 'flights/causes'>;

export function tableEndpoints(stream: Stream, turns: Turns): { [One in Path]: Endpoint<Answers[One]> } {
  return {
    tables: endpoint('Every table and view, with its columns and their types.', {}, async () => ({
      rows: describeTables(await stream.pipelines()),
    })),
    'tables/rows': endpoint(
      'A page of any table or view, by default the latest window first, with the `types` and the `total`. `day` ' +
        'keeps the windows that start on that UTC day.',
      { ...SELECTION, ...PAGING },
      async (tables, chosen) => readPage(tables, await relationNamed(stream, chosen.table), chosen),
    ),
    'tables/events': endpoint(
      'A page of the flights, trips or events behind the chosen rows, each with its file and line, as `taxiway ' +
        'explain` gives them. `only` is for flights.',
      { ...SELECTION, only: OUTCOME, ...PAGING },
      (tables, chosen) => turns.take(async () => (await import('./events.ts')).readEvents(tables, stream, chosen)),
    ),
    'flights/causes': endpoint(
      'The minutes of delay by cause, of the late flights behind the chosen rows.',
      { ...SELECTION, table: required(choice('on_time_by_origin', 'on_time_by_route')) },
      (tables, chosen) => turns.take(async () => (await import('./events.ts')).addUpCauses(tables, stream, chosen)),
    ),
    'plugins/tables': endpoint('The tables and views of plug-ins and of create-table.', {}, async () => ({
      rows: describeTables(await stream.pipelines()).filter(({ is_own }) => is_own),
    })),
    'plugins/rows': endpoint(
      'The latest rows of a table of a plug-in or of create-table; `has_more` tells whether the limit cut them.',
      { table: NAME, limit: wholeNumber(1, 10_000) },
      async (tables, { table, limit }) => {
        const relation = pick('table', table, relationsOf(await stream.pipelines()).filter(isOwn), ({ name }) => name);
        const { rows, total } = await readPage(tables, relation, { limit });
        return { rows, has_more: total > rows.length };
      },
    ),
    'plugins/series': endpoint(
      'One measure of such a table by window: start, value and is_final. It takes a month for daily windows, and ' +
        'a UTC day for others. Without a key, a sum, minimum or maximum is merged over all keys, and any other measure is that of the first.',
      SERIES_CHOICE,
      async (tables, chosen) => readSeries(tables, await stream.pipelines(), chosen),
    ),
  };
}

export interface Download {
  readonly name: string;
  readonly file: ReadStream;
}

export function downloadEndpoints(stream: Stream, turns: Turns): Readonly<Record<string, Endpoint<Download>>> {
  return {
    'tables/download': endpoint(
      'All chosen rows of a table or view as a file, by default CSV.',
      { ...SELECTION, format: FORMAT },
      async (tables, { format = 'csv', ...chosen }) => {
        const [relation, { tableFile }] = [await relationNamed(stream, chosen.table), await import('./download.ts')];
        const file = await turns.take(() => tableFile(tables, relation, chosen, format));
        return { name: `${chosen.table}.${format}`, file };
      },
    ),
    'tables/events/download': endpoint(
      'All events behind the chosen rows as a file, by default CSV.',
      { ...SELECTION, only: OUTCOME, sort: ORDER, format: FORMAT },
      async (tables, { format = 'csv', ...chosen }) => {
        const { eventsFile } = await import('./events.ts');
        const file = await turns.take(() => eventsFile(tables, stream, chosen, format));
        return { name: `behind_${chosen.table}.${format}`, file };
      },
    ),
  };
}
