import type { VNode } from 'preact';
import type { Delays, StateMonth } from '../../api/answers.ts';
import type { DaySize } from '../../api/day-answers.ts';
import { stateName } from '../atlas.ts';
import { count, counted, fixed, listed, monthName, wholePercent } from '../format.ts';
import { chosen } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { Heading } from '../frame/heading.tsx';
import { useNames } from '../frame/names.ts';
import { toAirport, toEvents } from '../links.ts';
import { BarChart } from '../parts/bar-chart.tsx';
import { Card, Choice, chosenOf, Empty, Loaded, Signed, Summary, Switch } from '../parts/card.tsx';
import { type Column, DataTable } from '../parts/data-table.tsx';
import { daysOfMonth, grouped, leaders, share, sum } from '../statistics.ts';

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const AGES: Readonly<Record<string, string>> = {
  new: 'up to 10 years old',
  standard: '11 to 20 years old',
  old: 'over 20 years old',
  unknown: 'of unknown age',
};
const SCALES = { plain: { label: 'Flights' }, normalised: { label: "Share of the state's busiest month" } };
const exactMinutes = fixed(2, '', '\u00a0min');

export function QuestionsView(): VNode {
  return (
    <>
      <Heading title="Four questions" detail="Over all the flights in the tables." />
      <Card title="Which day is best to fly?" width={4}>
        <Loaded asked={useApi('flights/delay-by-weekday')}>
          {({ rows }) => {
            const groups = rows.map((row) => ({
              ...row,
              title: WEEKDAYS[row.weekday - 1] ?? '',
              href: toEvents('delay_by_weekday', { weekday: row.weekday }),
            }));
            return (
              <DelayChart
                by="Weekday"
                groups={groups.map((one) => ({ ...one, label: one.title.slice(0, 3) }))}
                summary={extremes(groups, 'on')}
              />
            );
          }}
        </Loaded>
      </Card>
      <Card title="Do old planes suffer more?" width={4}>
        <Loaded asked={useApi('flights/delay-by-plane-age')}>
          {({ rows }) => {
            const groups = rows.map((row) => ({
              ...row,
              label: row.plane_age,
              title: `planes ${AGES[row.plane_age]}`,
              href: toEvents('delay_by_plane_age', { plane_age: row.plane_age }),
            }));
            const known = groups.filter(({ plane_age }) => plane_age !== 'unknown');
            const unknown =
              100 -
              (share(
                sum(known, (row) => row.flights),
                sum(rows, (row) => row.flights),
              ) ?? 0);
            const omission =
              known.length < groups.length
                ? ` The plane's age is unknown for ${wholePercent(unknown)} of flights.`
                : '';
            const summary =
              known.length > 0
                ? extremes(known, 'for') + omission
                : "No plane's age is known. `taxiway reprocess --planes plane-data.csv` adds them.";
            return <DelayChart by="Planes" groups={groups} summary={summary} />;
          }}
        </Loaded>
      </Card>
      <Cascades />
      <Traffic />
    </>
  );
}

type Group = Delays & { readonly title: string; readonly href: string };

function extremes(groups: readonly Group[], word: string): string {
  const [best = [], worst = []] = [-1, 1].map((sign) => leaders(groups, (one) => sign * one.avg_arrival_delay_min));
  const phrase = (tied: readonly Group[]): string =>
    `${word} ${listed(tied.map(({ title }) => title))} (${exactMinutes(tied[0]?.avg_arrival_delay_min ?? 0)})`;
  if (groups.length === 1) return `Arrivals only ${phrase(best)} so far.`;
  if (best.length === groups.length) return `Arrival delay is the same ${phrase(best)}.`;
  return `Arrival delay is lowest ${phrase(best)} and highest ${phrase(worst)}.`;
}

function DelayChart({
  by,
  groups,
  summary,
}: {
  by: string;
  groups: readonly (Group & { label: string })[];
  summary: string;
}): VNode {
  if (groups.length === 0) return <Empty text="No flight has arrived yet." />;
  return (
    <BarChart
      name={`delay by ${by.toLowerCase()}`}
      by={by}
      summary={summary}
      categories={groups.map(({ label, title, flights, href }) => ({
        href,
        label,
        title: `${title}: ${counted(flights, 'flight')}`,
      }))}
      series={[
        { name: 'Arrival delay', colour: 'late', values: groups.map((one) => one.avg_arrival_delay_min) },
        { name: 'Added en route', colour: 'series-1', values: groups.map((one) => one.avg_elapsed_delay_min) },
      ]}
      format={exactMinutes}
      unit=" min"
      isSideBySide
    />
  );
}

function Cascades(): VNode {
  const [asked, names] = [useApi('flights/cascade-airports', { year: chosen('year') }), useNames()];
  const years = [...new Set([...(asked.answer?.periods ?? []), ...[chosen('year') ?? []].flat()])];
  const controls = years.length > 0 && (
    <Choice
      name="year"
      label="Year"
      value={chosen('year') ?? asked.answer?.period ?? undefined}
      options={years.map((year) => [year, year])}
    />
  );
  return (
    <Card title="Who hands on delays?" width={4} controls={controls}>
      <Loaded asked={asked}>
        {({ rows, period }) => {
          const top = leaders(rows, (row) => row.cascades);
          const most = top[0]?.cascades;
          if (!most)
            return (
              <Empty
                text={
                  period
                    ? `Nothing for ${period}.`
                    : 'No plane has been late twice in a row yet. This needs tail numbers.'
                }
              />
            );
          return (
            <>
              <Summary
                text={`A plane came late and was late again at its next stop most often at ${listed(top.map((row) => row.airport))}: ${counted(most, 'time')}${top.length > 1 ? ' each' : ''}.`}
              />
              <DataTable
                name="cascades"
                rows={rows}
                most={6}
                sort="-delays_handed_on"
                columns={[
                  {
                    label: 'Airport',
                    of: (row) => row.airport,
                    show: ({ airport }) => (
                      <Signed code={airport} name={names.town(airport)} href={toAirport(airport)} />
                    ),
                  },
                  {
                    label: 'Delays handed on',
                    of: (row) => row.cascades,
                    format: count,
                    href: ({ airport }) => toEvents('cascade_airports', { year: period ?? '', airport }),
                    tint: (row) => row.cascades / most,
                  },
                ]}
              />
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}

function Traffic(): VNode {
  const [traffic, days] = [useApi('flights/by-state-month'), useApi('days')];
  return (
    <Card title="How does traffic change over time?" controls={<Switch name="scale" label="Scale" options={SCALES} />}>
      <Loaded asked={days}>
        {({ flights }) => <Loaded asked={traffic}>{({ rows }) => <HeatTable rows={rows} days={flights} />}</Loaded>}
      </Loaded>
    </Card>
  );
}

function HeatTable({ rows, days }: { rows: readonly StateMonth[]; days: readonly DaySize[] }): VNode {
  const isNormalised = chosenOf('scale', SCALES) === SCALES.normalised;
  const covered = new Map(
    grouped(
      days.filter((size) => size.is_covered),
      ({ day }) => day.slice(0, 7),
    ),
  );
  const all = [...new Set(rows.map((row) => row.month))];
  const months = all.filter((month) => covered.has(month));
  const states = grouped(
    rows.filter((row) => covered.has(row.month)),
    (row) => row.state,
  ).map(([state, own]) => ({
    state,
    flights: new Map(own.map((row) => [row.month, row.flights])),
    peak: Math.max(...own.map((row) => row.flights)),
  }));
  if (states.length === 0) return <Empty text="No flights yet." />;
  const most = Math.max(...states.map(({ peak }) => peak));
  const leftOut = all.filter((month) => !covered.has(month)).map((month) => monthName(month));
  const columnOf = (month: string): Column<(typeof states)[number]> => {
    const [have, length] = [covered.get(month)?.length ?? 0, daysOfMonth(month).length];
    return {
      name: month,
      href: ({ state }) => toEvents('flights_by_state_month', { month, state }),
      label: `${monthName(month)}${have < length ? ` (${have} of ${length} days)` : ''}`,
      of: ({ flights, peak }) => (isNormalised ? share(flights.get(month) ?? 0, peak) : (flights.get(month) ?? 0)),
      format: isNormalised ? wholePercent : count,
      // Linear scales would give one tint to nearly all: most states are small, and most months near the busiest.
      tint: ({ flights, peak }) =>
        isNormalised ? ((flights.get(month) ?? 0) / peak) ** 4 : Math.sqrt((flights.get(month) ?? 0) / most),
    };
  };
  return (
    <>
      <Summary
        text={`Departures plus arrivals.${leftOut.length > 0 ? ` The input does not cover ${listed(leftOut)}, whose few flights are left out.` : ''}`}
      />
      <DataTable
        name="traffic"
        rows={states.sort((a, b) => b.peak - a.peak)}
        columns={[{ label: 'State', of: ({ state }) => stateName(state) }, ...months.map(columnOf)]}
      />
    </>
  );
}
