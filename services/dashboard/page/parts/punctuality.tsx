/** What the views of all flights, an airline, an airport and a route share. */
import type { VNode } from 'preact';
import { CAUSE_COLUMNS, type Causes, type Outcomes, type Punctuality, type RouteMonth } from '../../api/day-answers.ts';
import { count, counted, listed, monthName, percent, shortDay, wholeMinutes, wholePercent } from '../format.ts';
import { type Choices, chosen } from '../frame/address.ts';
import { useNames } from '../frame/names.ts';
import { CANCELLED, LATEST_FIRST, toAirline, toEvents, toRoute } from '../links.ts';
import { leaders, median, share, sum } from '../statistics.ts';
import { BarChart, byDay } from './bar-chart.tsx';
import { Card, chosenOf, Empty, Summary, Switch } from './card.tsx';
import { type Column, DataTable } from './data-table.tsx';
import type { Figure } from './figures.tsx';

export const NOT_COUNTED =
  'Punctuality has not been counted for this day. If its job was off, or an earlier release loaded the day, `taxiway reprocess` counts it.';

const FEWEST_DAYS = 3;

/** The median of the other final days at hand, which are those within four weeks. */
export function usualOf<Row extends { day: string; is_final: boolean }>(
  rows: readonly Row[],
  day: string,
  of: (row: Row) => number | null,
): number | null {
  const others = rows.filter((row) => row.day !== day && row.is_final);
  return others.length < FEWEST_DAYS ? null : median(others.map(of));
}

/** Until a day is final, flights in the air are neither on time nor late, and must not lower the share. */
function decided(row: Outcomes): number {
  return row.is_final ? row.flights : row.on_time + row.late + row.cancelled + row.diverted;
}

export const onTimeShare = (row: Outcomes): number | null => share(row.on_time, decided(row));
export const cancelledShare = (row: Pick<Punctuality, 'cancelled' | 'flights'>): number | null =>
  share(row.cancelled, row.flights);

export function outcomeFigures(days: readonly Outcomes[], own: Outcomes, airline?: string): Figure[] {
  const behind = (choices?: Choices): string => toEvents('on_time_by_airline', { airline, day: own.day }, choices);
  const against = (of: (row: Outcomes) => number | null): Pick<Figure, 'value' | 'usual'> => ({
    value: of(own),
    usual: usualOf(days, own.day, of),
  });
  const lateShare = (row: Outcomes): number | null => share(row.late, decided(row));
  const inTheAir = `${count(own.flights - decided(own))} yet to arrive, and not in the shares`;
  return [
    { label: 'On time', ...against(onTimeShare), format: percent, better: 'higher', href: behind({ only: 'on-time' }) },
    {
      label: 'Cancelled',
      ...against(cancelledShare),
      format: percent,
      better: 'lower',
      remark: counted(own.cancelled, 'flight'),
      href: behind(CANCELLED),
    },
    {
      label: '15 min late or more',
      ...against(lateShare),
      format: percent,
      better: 'lower',
      remark: counted(own.late, 'flight'),
      href: behind({ only: 'late', ...LATEST_FIRST }),
    },
    own.is_final
      ? { label: 'Flights', ...against((row) => row.flights), format: count, href: behind() }
      : { label: 'Flights so far (provisional)', value: own.flights, format: count, remark: inTheAir, href: behind() },
  ];
}

interface DaysProps<Row> {
  readonly days: readonly Row[];
  readonly day: string;
  /** Such as `On time`. */
  readonly label: string;
  shareOf(row: Row): number | null;
}

export function PunctualityByDay<Row extends Pick<Outcomes, 'day' | 'is_final' | 'flights' | 'cancelled'>>({
  days,
  day,
  label,
  shareOf,
}: DaysProps<Row>): VNode {
  const { categories, valuesOf } = byDay(days, day);
  const rest = (row: Row): number | null => {
    const good = shareOf(row);
    return good === null ? null : Math.max(100 - good - (cancelledShare(row) ?? 0), 0);
  };
  const extreme = (sign: number): string => {
    const found = leaders(days, (row) => (shareOf(row) === null ? null : sign * (shareOf(row) as number)), percent);
    return found[0]
      ? `${listed(found.map((row) => shortDay(row.day)))} (${percent(shareOf(found[0]) as number)})`
      : 'none yet';
  };
  const extremes = days.length > 1 ? `Best: ${extreme(1)}. Worst: ${extreme(-1)}. ` : '';
  return (
    <BarChart
      name="punctuality by day"
      by="Day"
      summary={`${extremes}“Usual” is the median of the other days within four weeks.`}
      categories={categories}
      series={[
        { name: 'Cancelled', colour: 'cancelled', values: valuesOf(cancelledShare) },
        { name: 'Late or diverted', colour: 'late', values: valuesOf(rest) },
        { name: label, colour: 'on-time', values: valuesOf(shareOf) },
      ]}
      format={percent}
      unit="%"
      most={100}
    />
  );
}

const CAUSE_NAMES: Readonly<Record<keyof Causes, string>> = {
  late_aircraft_delay_min: 'Aircraft came late',
  carrier_delay_min: 'Airline',
  nas_delay_min: 'Aviation system',
  weather_delay_min: 'Extreme weather',
  security_delay_min: 'Security',
};

export function CausesOfDelay({
  rows,
  of,
  behind,
}: {
  rows: readonly Causes[];
  of: string;
  behind(choices: Choices): string;
}): VNode {
  const causes = CAUSE_COLUMNS.map((column) => ({ column, minutes: sum(rows, (row) => row[column]) }));
  const all = sum(causes, ({ minutes }) => minutes);
  if (all === 0) return <Empty text={`The input names no cause of delay for ${of}.`} />;
  return (
    <>
      <Summary
        text={`Minutes of delay of ${of}. Airlines give causes for arrivals 15 minutes late or more, and put ordinary bad weather under the aviation system.`}
      />
      <DataTable
        name="causes"
        rows={causes}
        sort="-minutes"
        columns={[
          { label: 'Cause', of: ({ column }) => CAUSE_NAMES[column] },
          {
            label: 'Minutes',
            of: ({ minutes }) => minutes,
            format: count,
            href: ({ column }) => behind({ sort: `-${column}` }),
          },
          {
            label: 'Share',
            of: ({ minutes }) => share(minutes, all),
            format: wholePercent,
            tint: ({ minutes }) => minutes / all,
          },
        ]}
      />
    </>
  );
}

export function routeColumns(): Column<RouteMonth>[] {
  const behind =
    (choices?: Choices) =>
    ({ origin, destination, airline, month }: RouteMonth): string =>
      toEvents('on_time_by_route', { origin, destination, airline, month }, choices);
  return [
    { label: 'Flights', of: (row) => row.flights, format: count, href: behind() },
    { label: 'On time', of: (row) => share(row.on_time, row.flights), format: percent },
    { label: 'Cancelled', of: cancelledShare, format: percent, href: behind(CANCELLED) },
    { label: 'Median delay', of: (row) => row.median_delay_min, format: wholeMinutes },
    { label: '9 in 10 within', of: (row) => row.p90_delay_min, format: wholeMinutes, href: behind(LATEST_FIRST) },
  ];
}

/** A route that is flown less often would win or lose by chance. */
const FEWEST_FLIGHTS = 20;
const RANKINGS = {
  worst: { label: 'Worst first', sort: 'on_time' },
  best: { label: 'Best first', sort: '-on_time' },
  all: { label: 'All, busiest first', sort: '-flights' },
};

export function Routes({ routes, day }: { routes: readonly RouteMonth[]; day: string }): VNode {
  const names = useNames();
  const ranking = chosenOf('routes', RANKINGS);
  const regular = routes.filter(({ flights }) => flights >= FEWEST_FLIGHTS);
  const rows = ranking === RANKINGS.all || regular.length === 0 ? routes : regular;
  const leftOut = routes.length - rows.length;
  const summary = `Delays are at arrival; below zero is early.${leftOut > 0 ? ` ${count(leftOut)} with under ${FEWEST_FLIGHTS} flights are left out.` : ''}`;
  return (
    <Card
      title={`Routes in ${monthName(day)}`}
      controls={<Switch name="routes" label="Order of routes" options={RANKINGS} />}
    >
      {rows.length === 0 ? (
        <Empty text="No route was flown in this month." />
      ) : (
        <>
          <Summary text={summary} />
          <DataTable
            name={`${chosen('routes') ?? 'worst'} routes`}
            rows={rows}
            sort={ranking.sort}
            isProvisional={(row) => !row.is_final}
            columns={[
              { label: 'Route', of: (row) => `${row.origin}–${row.destination}`, href: toRoute },
              { label: 'To', of: (row) => names.town(row.destination) },
              {
                label: 'Airline',
                of: (row) => `${row.airline} ${names.airline(row.airline)}`.trim(),
                href: (row) => toAirline(row.airline),
              },
              ...routeColumns(),
            ]}
          />
        </>
      )}
    </Card>
  );
}
