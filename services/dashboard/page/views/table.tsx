import type { VNode } from 'preact';
import type { Series, TableAbout } from '../../api/answers.ts';
import { clock, listed, longDay, monthName, shortDay } from '../format.ts';
import { changed, chosen } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { Heading } from '../frame/heading.tsx';
import { BarChart } from '../parts/bar-chart.tsx';
import { Card, Choice, Empty, Loaded, Prose } from '../parts/card.tsx';
import { Downloads } from '../parts/downloads.tsx';
import { chosenWhere, formatOf, Pager, pagingOf, plainKey, TableRows } from '../parts/rows.tsx';
import { daysOfMonth, leaders, windowsOf } from '../statistics.ts';

const NO_ROWS = 'No rows yet. If its job came after the files, `taxiway reprocess` gives it those.';
const MERGED = { sum: 'Sum of', min: 'Minimum of', max: 'Maximum of' };

export function TableView(): VNode {
  const [name, asked] = [chosen('table') ?? '', useApi('tables')];
  const about = asked.answer?.rows.find((one) => one.name === name);
  return (
    <>
      <Heading title={name} detail={about && <Prose text={about.doc} />} />
      <Loaded asked={asked}>
        {() =>
          about ? (
            <>
              {about.is_own && about.measures.length > 0 && <OverTime about={about} />}
              <Rows about={about} />
            </>
          ) : (
            <Empty text="There is no such table." />
          )
        }
      </Loaded>
    </>
  );
}

function Rows({ about }: { about: TableAbout }): VNode {
  const choices = { table: about.name, ...chosenWhere() };
  return (
    <Card title="Rows" controls={<Downloads path="tables/download" choices={choices} name={about.name} />}>
      <Loaded asked={useApi('tables/rows', { ...choices, ...pagingOf() })}>
        {(page) =>
          page.total === 0 ? (
            <Empty text={NO_ROWS} />
          ) : (
            <>
              <TableRows about={about} page={page} isPage />
              <Pager total={page.total} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}

function OverTime({ about }: { about: TableAbout }): VNode {
  const isDaily = about.types[about.window ?? ''] === 'day';
  const [day, key] = [chosen('day'), chosen('key')];
  const measure = about.measures.find((one) => one === chosen('measure')) ?? (about.measures[0] as string);
  const asked = useApi('plugins/series', {
    table: about.name,
    measure,
    key,
    ...(isDaily ? { month: day?.slice(0, 7) } : { day }),
  });
  const { keys = [], periods = [], period, kind, key: shownKey } = asked.answer ?? {};
  const keyColumn = about.key.find((name) => about.types[name] === 'text');
  const dayIn = (one: string): string => (isDaily ? `${one}-01` : one);
  const offered = <T,>(values: readonly T[], value: T | null | undefined): T[] => [
    ...new Set([...values, value ?? []].flat() as T[]),
  ];
  const controls = (
    <>
      <Choice name="measure" label="Measure" value={measure} options={about.measures.map((one) => [one, one])} />
      {keyColumn && (
        <Choice
          name="key"
          label="Key"
          value={key ?? shownKey ?? undefined}
          options={[
            ...(kind === null ? [] : [[undefined, `Every ${keyColumn}`] as const]),
            ...offered(keys, key).map((one) => [one, plainKey(one)] as const),
          ]}
        />
      )}
      {period && (
        <Choice
          name="day"
          label="Period"
          value={dayIn(period)}
          options={offered(periods, period).map((one) => [dayIn(one), (isDaily ? monthName : longDay)(one)])}
        />
      )}
    </>
  );
  return (
    <Card title="Over time" controls={controls}>
      <Loaded asked={asked}>{(series) => <SeriesChart about={about} series={series} />}</Loaded>
    </Card>
  );
}

function SeriesChart({ about, series }: { about: TableAbout; series: Series }): VNode {
  const { measure, kind, key, unit, period, periods, rows } = series;
  if (period === null) return <Empty text={NO_ROWS} />;
  const periodName = unit === 'month' ? monthName : longDay;
  const latest = periods.at(-1);
  if (rows.length === 0) {
    return (
      <p class="empty">
        Nothing for {periodName(period)}.{' '}
        {latest && <a href={changed({ day: undefined, key: undefined })}>Show the latest</a>}
      </p>
    );
  }
  const format = formatOf(measure, about.types[measure] ?? 'double');
  const titleOf = (start: string): string => (unit === 'month' ? longDay(start) : `${clock(start)} UTC`);
  const top = leaders(rows, ({ value }) => (value !== null && kind === 'min' ? -value : value));
  const unmerged =
    kind === null && rows.some(({ value }) => value === null)
      ? ' A window with no value, or with several rows, has no bar: this measure is not added up.'
      : '';
  if (!top[0]) return <Empty text={`No value of ${measure} in ${periodName(period)}.${unmerged}`} />;
  const summary =
    `${kind ? `${MERGED[kind]} ` : ''}${measure}${key === null ? '' : ` for ${plainKey(key)}`} ${unit === 'month' ? 'in' : 'on'} ${periodName(period)}: ` +
    `${kind === 'min' ? 'lowest' : 'highest'} ${unit === 'month' ? 'on' : 'at'} ${listed(top.map(({ start }) => titleOf(start)))}, with ${format(top[0].value as number)}.${unmerged}`;
  const starts =
    unit === 'month'
      ? daysOfMonth(period)
      : windowsOf(
          period,
          rows.map(({ start }) => start),
        );
  const byStart = new Map(rows.map((row) => [row.start, row]));
  return (
    <BarChart
      name={`${about.name} over time`}
      by="Window"
      summary={summary}
      categories={starts.map((start) => ({
        label: (unit === 'month' ? shortDay : clock)(start),
        title: titleOf(start),
        isProvisional: byStart.get(start)?.is_final === false,
      }))}
      series={[{ name: measure, colour: 'series-1', values: starts.map((start) => byStart.get(start)?.value ?? null) }]}
      format={format}
    />
  );
}
