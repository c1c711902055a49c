import type { VNode } from 'preact';
import type { StateDay } from '../../api/answers.ts';
import type { DaySize } from '../../api/day-answers.ts';
import { stateName } from '../atlas.ts';
import { compact, count, counted, type Format, listed, longDay, minutes } from '../format.ts';
import { changed, chosen } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { DayView } from '../frame/heading.tsx';
import { toEvents } from '../links.ts';
import { BarChart, byDay, Legend } from '../parts/bar-chart.tsx';
import { Card, Choice, chosenOf, Empty, Loaded, Summary, Switch } from '../parts/card.tsx';
import { DataTable } from '../parts/data-table.tsx';
import { Figures } from '../parts/figures.tsx';
import { type Paint, UsMap } from '../parts/us-map.tsx';
import { leaders, per, sum } from '../statistics.ts';

interface Measure {
  readonly label: string;
  readonly ramp: 'warm' | 'cool';
  readonly unit?: string;
  /** Where the map's second to sixth colours begin. Fixed, so that days can be compared. */
  readonly steps: readonly number[];
  readonly format: Format;
  of(rows: readonly StateDay[]): number | null;
}

type Amount = Exclude<keyof StateDay, 'state' | 'day' | 'is_final'>;

const total =
  (column: Amount) =>
  (rows: readonly StateDay[]): number =>
    sum(rows, (row) => row[column]);
const mean =
  (delay: Amount, flights: Amount) =>
  (rows: readonly StateDay[]): number | null =>
    per(total(delay)(rows), total(flights)(rows));
const DELAY = { ramp: 'warm', unit: ' min', steps: [5, 10, 20, 40, 80], format: minutes } as const;
const VOLUME = { ramp: 'cool', steps: [50, 200, 500, 1000, 2000], format: count } as const;

const MEASURES: Readonly<Record<string, Measure>> = {
  'departure-delay': { ...DELAY, label: 'Delay per departure', of: mean('departure_delay_min', 'departures') },
  'arrival-delay': { ...DELAY, label: 'Delay per arrival', of: mean('arrival_delay_min', 'arrivals') },
  departures: { ...VOLUME, label: 'Departures', of: total('departures') },
  arrivals: { ...VOLUME, label: 'Arrivals', of: total('arrivals') },
  cancellations: {
    ramp: 'warm',
    steps: [3, 10, 30, 100, 300],
    format: count,
    label: 'Cancellations',
    of: total('cancellations'),
  },
};

export function StatesView(): VNode {
  return (
    <DayView
      of="flights"
      title="Flights by state"
      detail="Each event counts on the day it happens. An early flight has a delay of zero."
    >
      {(day, days) => <States day={day} days={days} />}
    </DayView>
  );
}

function States({ day, days }: { day: string; days: readonly DaySize[] }): VNode {
  const measure = chosenOf('measure', MEASURES);
  return (
    <Loaded asked={useApi('flights/states', { day })}>
      {({ rows }) => {
        const state = chosen('state') ?? leaders(rows, (row) => row.departures)[0]?.state ?? '';
        const states = [...new Set([state, ...rows.map((row) => row.state)])].map(
          (code) => [code, stateName(code)] as const,
        );
        return (
          <>
            <Card>
              <Figures
                figures={Object.values(MEASURES).map(({ label, of, format }) => ({
                  label,
                  value: of(rows),
                  format,
                  href: toEvents('flight_state_daily', { day }),
                }))}
              />
            </Card>
            <Card
              title="The day across the country"
              width={7}
              controls={<Switch name="measure" label="Measure" options={MEASURES} />}
            >
              <StateMap rows={rows} measure={measure} state={state} />
            </Card>
            <Card
              title="One state"
              width={5}
              controls={
                <Choice
                  name="state"
                  label="State"
                  value={state}
                  options={states.sort((a, b) => a[1].localeCompare(b[1], 'en'))}
                />
              }
            >
              <History state={state} day={day} days={days} measure={measure} />
            </Card>
            <Card title="All states and territories">
              <DataTable
                name="states"
                rows={rows}
                sort="-departures"
                isProvisional={(row) => !row.is_final}
                columns={[
                  { label: 'State', of: (row) => stateName(row.state), href: (row) => changed({ state: row.state }) },
                  ...Object.values(MEASURES).map(({ label, of, format }) => ({
                    label,
                    format,
                    of: (row: StateDay) => of([row]),
                    href: (row: StateDay) => toEvents('flight_state_daily', { state: row.state, day }),
                  })),
                ]}
              />
            </Card>
          </>
        );
      }}
    </Loaded>
  );
}

function StateMap({ rows, measure, state }: { rows: readonly StateDay[]; measure: Measure; state: string }): VNode {
  const { label, steps, ramp, unit = '', format, of } = measure;
  const top = leaders(rows, (row) => of([row]), format);
  const open = rows.filter((row) => !row.is_final).length;
  const highest = top[0] && `${listed(top.map((row) => stateName(row.state)))}, at ${format(of([top[0]]) as number)}`;
  const provisional = open > 0 ? `Provisional in ${counted(open, 'state')}. ` : '';
  const summary = `${highest ? `${label}: highest in ${highest}. ` : ''}${provisional}Territories are in the table below.`;
  const paintOf = (code: string): Paint => {
    const row = rows.find((one) => one.state === code);
    const value = row ? of([row]) : null;
    if (value === null) return { colour: 'blank', title: `${stateName(code)}: no flights` };
    const level = steps.filter((step) => value >= step).length + 1;
    return {
      colour: `${ramp}-${level}`,
      title: `${stateName(code)}: ${format(value)}`,
      href: changed({ state: code }),
      isProvisional: !row?.is_final,
      isChosen: code === state,
      isStrong: level > 3,
    };
  };
  const levels = [`under ${steps[0]}${unit}`, ...steps.map((step) => `${compact(step)}+`)];
  const entries = levels.map((name, index) => ({ name, colour: `${ramp}-${index + 1}` }));
  return (
    <>
      <Summary text={summary} />
      <UsMap description={`Map of the states. ${summary}`} paintOf={paintOf} />
      <Legend entries={[...entries, { name: 'No flights', colour: 'blank' }]} isProvisional={open > 0} />
    </>
  );
}

function History({
  state,
  day,
  days,
  measure,
}: {
  state: string;
  day: string;
  days: readonly DaySize[];
  measure: Measure;
}): VNode {
  const { label, format, unit, of } = measure;
  const uncovered = new Set(days.filter((size) => !size.is_covered).map((size) => size.day));
  return (
    <Loaded asked={useApi('flights/history', { state, day })}>
      {({ rows: all }) => {
        const rows = all.filter((row) => !uncovered.has(row.day));
        const top = leaders(rows, (row) => of([row]), format);
        if (!top[0]) return <Empty text={`${stateName(state)} has no such figures around ${longDay(day)}.`} />;
        const { categories, valuesOf } = byDay(rows, day);
        const omission =
          all.length > rows.length
            ? ` No bar for ${counted(all.length - rows.length, 'day')} that the input does not cover.`
            : '';
        return (
          <BarChart
            name={`${stateName(state)} by day`}
            by="Day"
            summary={`${label} in ${stateName(state)} peaked on ${listed(top.map((row) => longDay(row.day)))}: ${format(of([top[0]]) as number)}.${omission}`}
            categories={categories}
            series={[
              {
                name: label,
                colour: measure.ramp === 'warm' ? 'late' : 'series-1',
                values: valuesOf((row) => of([row])),
              },
            ]}
            format={format}
            unit={unit}
          />
        );
      }}
    </Loaded>
  );
}
