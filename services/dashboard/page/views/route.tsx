import type { VNode } from 'preact';
import type { DaySize, RouteMonth } from '../../api/day-answers.ts';
import { count, counted, monthName, percent } from '../format.ts';
import { type Choices, changed, chosen } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { DayView } from '../frame/heading.tsx';
import { useNames } from '../frame/names.ts';
import { CANCELLED, toAirline, toAirport, toEvents, toRoute, whereOf } from '../links.ts';
import { BarChart } from '../parts/bar-chart.tsx';
import { Card, Empty, Loaded, Signed, Summary } from '../parts/card.tsx';
import { CausesOfFlights } from '../parts/causes-of-flights.tsx';
import { DataTable } from '../parts/data-table.tsx';
import { Figures } from '../parts/figures.tsx';
import { routeColumns } from '../parts/punctuality.tsx';
import { daysFrom, share, sum } from '../statistics.ts';

interface Route {
  readonly origin: string;
  readonly destination: string;
}

export function RouteView(): VNode {
  const [origin, destination, names] = [chosen('origin') ?? '', chosen('destination') ?? '', useNames()];
  const detail = (
    <>
      From <a href={toAirport(origin)}>{names.airport(origin).name || origin}</a> to{' '}
      <a href={toAirport(destination)}>{names.airport(destination).name || destination}</a> ·{' '}
      <a href={toRoute({ origin: destination, destination: origin })}>The way back</a>
    </>
  );
  const title = [origin, destination]
    .map((code) => names.airport(code).city)
    .filter(Boolean)
    .join(' to ');
  return (
    <DayView of="flights" code={`${origin}–${destination}`} title={title} detail={detail}>
      {(day, days) => <OneRoute route={{ origin, destination }} day={day} days={days} />}
    </DayView>
  );
}

function shareOf(rows: readonly RouteMonth[], of: (row: RouteMonth) => number): number | null {
  return share(
    sum(rows, of),
    sum(rows, (row) => row.flights),
  );
}

function OneRoute({ route, day, days }: { route: Route; day: string; days: readonly DaySize[] }): VNode {
  const [names, month] = [useNames(), day.slice(0, 7)];
  const behind = (choices?: Choices): string => toEvents('on_time_by_route', { ...route, month }, choices);
  return (
    <Loaded asked={useApi('flights/route', { ...route, day })}>
      {({ rows }) => {
        const own = rows.filter((row) => row.month === month);
        const isFinal = own.every((row) => row.is_final);
        return (
          <>
            <Card>
              {own.length === 0 ? (
                <Empty text={`No flight on this route in ${monthName(month)}.`} />
              ) : (
                <Figures
                  figures={[
                    {
                      label: `On time in ${monthName(month)}`,
                      value: shareOf(own, (row) => row.on_time),
                      format: percent,
                      href: behind({ only: 'on-time' }),
                    },
                    {
                      label: 'Cancelled',
                      value: shareOf(own, (row) => row.cancelled),
                      format: percent,
                      remark: counted(
                        sum(own, (row) => row.cancelled),
                        'flight',
                      ),
                      href: behind(CANCELLED),
                    },
                    {
                      label: isFinal ? 'Flights' : 'Flights so far (provisional)',
                      value: sum(own, (row) => row.flights),
                      format: count,
                      href: behind(),
                    },
                    { label: 'Airlines', value: own.length, format: count },
                  ]}
                />
              )}
            </Card>
            {own.length > 0 && (
              <Card title={`Airlines in ${monthName(month)}`}>
                <Summary text="Best first. Delays are at arrival; below zero is early." />
                <DataTable
                  name="airlines"
                  rows={own}
                  sort="-on_time"
                  isProvisional={(row) => !row.is_final}
                  columns={[
                    {
                      label: 'Airline',
                      of: (row) => row.airline,
                      show: ({ airline }) => (
                        <Signed code={airline} name={names.airline(airline)} href={toAirline(airline)} />
                      ),
                    },
                    ...routeColumns(),
                  ]}
                />
              </Card>
            )}
            {rows.length > 0 && <ByMonth rows={rows} month={month} days={days} />}
            {own.length > 0 && (
              <CausesOfFlights
                rows={{ table: 'on_time_by_route', ...whereOf({ ...route, month }) }}
                of={`the route's flights in ${monthName(month)}`}
              />
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function ByMonth({
  rows,
  month,
  days,
}: {
  rows: readonly RouteMonth[];
  month: string;
  days: readonly DaySize[];
}): VNode {
  const months = [
    ...new Set(daysFrom(`${rows[0]?.month}-01`, `${rows.at(-1)?.month}-01`).map((day) => day.slice(0, 7))),
  ];
  const groups = months.map((one) => rows.filter((row) => row.month === one));
  const valuesOf = (of: (row: RouteMonth) => number): (number | null)[] => groups.map((group) => shareOf(group, of));
  return (
    <Card title="Month by month" width={8}>
      <BarChart
        name="punctuality by month"
        by="Month"
        summary="All airlines together, in the months within a year of this one."
        categories={months.map((one, index) => {
          const day = days.find((size) => size.is_covered && size.day.startsWith(one))?.day;
          const isProvisional = groups[index]?.some((row) => !row.is_final);
          return {
            label: monthName(one),
            title: monthName(one),
            isChosen: one === month,
            isProvisional,
            href: day && changed({ day }),
          };
        })}
        series={[
          { name: 'Cancelled', colour: 'cancelled', values: valuesOf((row) => row.cancelled) },
          {
            name: 'Late or diverted',
            colour: 'late',
            values: valuesOf((row) => row.flights - row.on_time - row.cancelled),
          },
          { name: 'On time', colour: 'on-time', values: valuesOf((row) => row.on_time) },
        ]}
        format={percent}
        unit="%"
        most={100}
      />
    </Card>
  );
}
