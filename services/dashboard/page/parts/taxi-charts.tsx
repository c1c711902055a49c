import type { VNode } from 'preact';
import type { BoroughDay } from '../../api/answers.ts';
import type { DaySize } from '../../api/day-answers.ts';
import { clock, count, counted, listed, monthName, NEW_YORK, zonedClock } from '../format.ts';
import { useApi } from '../frame/api.ts';
import { toEvents } from '../links.ts';
import { daysOfMonth, grouped, hoursOf, leaders, sum } from '../statistics.ts';
import { BarChart, byDay } from './bar-chart.tsx';
import { Card, chosenOf, Empty, Loaded, Switch } from './card.tsx';

const MEASURES = {
  departures: { label: 'Trips started', of: (row: BoroughDay) => row.departures },
  arrivals: { label: 'Trips ended', of: (row: BoroughDay) => row.arrivals },
  departed: { label: 'Passengers out', of: (row: BoroughDay) => row.passengers_departed },
  arrived: { label: 'Passengers in', of: (row: BoroughDay) => row.passengers_arrived },
};
/** Each keeps its colour from month to month; any other is grey. */
const BOROUGHS = ['Manhattan', 'Queens', 'Brooklyn', 'Bronx', 'Staten Island', 'EWR'];

export function Boroughs({ day, days }: { day: string; days: readonly DaySize[] }): VNode {
  const [month, { label, of }] = [day.slice(0, 7), chosenOf('taxi-measure', MEASURES)];
  const uncovered = days.filter((size) => !size.is_covered && size.day.startsWith(month)).length;
  return (
    <Card
      title="Boroughs by day"
      width={7}
      controls={<Switch name="taxi-measure" label="Measure of boroughs" options={MEASURES} />}
    >
      <Loaded asked={useApi('taxi/boroughs', { month })}>
        {({ rows }) => {
          const boroughs = grouped(rows, (row) => row.borough).sort((a, b) => sum(b[1], of) - sum(a[1], of));
          const top = leaders(boroughs, ([, own]) => sum(own, of)).map(([name]) => name);
          const sizes = grouped(rows, (row) => row.day).map(([one, own]) => ({
            day: one,
            own,
            is_final: own.every((row) => row.is_final),
          }));
          const { categories, valuesOf } = byDay(sizes, day, daysOfMonth(month));
          const omission =
            uncovered > 0 ? ` The input does not cover ${counted(uncovered, 'day')} of those with a bar.` : '';
          return (
            <BarChart
              name="boroughs by day"
              by="Day"
              summary={`${label} in ${monthName(month)}: ${count(sum(rows, of))}, most of all in ${listed(top)}.${omission}`}
              categories={categories}
              series={boroughs.map(([name]) => ({
                name,
                colour: `series-${BOROUGHS.indexOf(name) + 1}`,
                values: valuesOf(({ own }) => sum(own, (row) => (row.borough === name ? of(row) : 0))),
              }))}
              format={count}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}

export function Terminals({ day }: { day: string }): VNode {
  return (
    <Card title="JFK terminals by hour">
      <Loaded asked={useApi('taxi/terminals', { day })}>
        {({ rows }) => {
          if (rows.length === 0)
            return (
              <Empty text="No taxi at a terminal on this day. This needs trips with coordinates, as TLC files had until 2016." />
            );
          const terminals = grouped(rows, (row) => String(row.terminal)).sort(([a], [b]) => Number(a) - Number(b));
          const top = leaders(terminals, ([, own]) => sum(own, (row) => row.visits)).map(
            ([name]) => `terminal ${name}`,
          );
          const hours = hoursOf(day, NEW_YORK);
          return (
            <BarChart
              name="JFK terminals"
              by="Hour"
              summary={`Pick-ups and drop-offs: ${count(sum(rows, (row) => row.visits))}, most of all at ${listed(top)}.${hours.length === 24 ? '' : ` The clocks changed, so the day has ${hours.length} hours.`}`}
              categories={hours.map((hour) => ({
                label: clock(hour, NEW_YORK),
                title: zonedClock(hour, NEW_YORK),
                isProvisional: rows.some((row) => row.hour_start === hour && !row.is_final),
                href: rows.some((row) => row.hour_start === hour)
                  ? toEvents('jfk_terminal_hourly', { hour_start: hour })
                  : undefined,
              }))}
              series={terminals.map(([name, own]) => ({
                name: `Terminal ${name}`,
                colour: `series-${name}`,
                values: hours.map((hour) => own.find((row) => row.hour_start === hour)?.visits ?? null),
              }))}
              format={count}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}
