import type { VNode } from 'preact';
import type { DaySize, Flow, UnusualDemand, ZoneDay } from '../../api/day-answers.ts';
import { count, dollars, fixed, percent, weekdayName, wholeMinutes } from '../format.ts';
import { useApi } from '../frame/api.ts';
import { DayView } from '../frame/heading.tsx';
import { useNames } from '../frame/names.ts';
import { toEvents } from '../links.ts';
import { Card, Empty, Loaded, Summary } from '../parts/card.tsx';
import { type Column, DataTable } from '../parts/data-table.tsx';
import { EmptyingBoroughs } from '../parts/episodes.tsx';
import { type Figure, Figures } from '../parts/figures.tsx';
import { OwnFindings } from '../parts/own-findings.tsx';
import { usualOf } from '../parts/punctuality.tsx';
import { When } from '../parts/spells.tsx';
import { Boroughs, Terminals } from '../parts/taxi-charts.tsx';
import { grouped, per, share, sum } from '../statistics.ts';

const WEEK_MS = 7 * 86_400_000;
const NO_WHOLE_TRIPS =
  'No whole trip has been counted for this day. A trip is known at its end; `taxiway reprocess` counts days that an earlier release loaded.';

export function TaxisView(): VNode {
  return (
    <DayView of="taxi" title="New York taxis">
      {(day, days) => <Taxis day={day} days={days} />}
    </DayView>
  );
}

function Taxis({ day, days }: { day: string; days: readonly DaySize[] }): VNode {
  return (
    <Loaded asked={useApi('taxi/day', { day })}>
      {({ zones, flows, spells }) => (
        <>
          <Card>
            <Figures figures={figuresOf(zones, day, days)} />
          </Card>
          <Unusual spells={spells} day={day} />
          <Flows flows={flows} day={day} />
          <OwnFindings day={day} />
          <Zones zones={zones} day={day} />
          <Boroughs day={day} days={days} />
          <Card title="Emptying boroughs" width={5}>
            <EmptyingBoroughs day={day} />
          </Card>
          <Terminals day={day} />
        </>
      )}
    </Loaded>
  );
}

function figuresOf(zones: readonly ZoneDay[], day: string, days: readonly DaySize[]): Figure[] {
  const own = days.find((size) => size.day === day);
  const alike = days.filter((size) => {
    const weeks = Math.abs(Date.parse(size.day) - Date.parse(day)) / WEEK_MS;
    return size.is_covered && Number.isInteger(weeks) && weeks <= 4;
  });
  const usual = usualOf(alike, day, (size) => size.count);
  const total = (column: 'fare' | 'tip' | 'miles'): number | null =>
    zones.some((zone) => zone[column] !== null) ? sum(zones, (zone) => zone[column]) : null;
  const ended = sum(zones, (zone) => zone.trips);
  const [fare, tip] = [total('fare'), total('tip')];
  const behind = (sort?: string): string | undefined =>
    zones.length > 0 ? toEvents('taxi_zone_daily', { day }, { sort }) : undefined;
  return [
    {
      label: own?.is_final ? 'Trips started' : 'Trips so far (provisional)',
      value: own?.count ?? null,
      format: count,
      remark: [
        usual !== null && `${count(usual)} on a usual ${weekdayName(day)}`,
        ended !== own?.count && `${count(ended)} have ended, and count below`,
      ]
        .filter(Boolean)
        .join(' · '),
      href: behind(),
    },
    { label: 'Fares', value: fare, format: fixed(0, '$'), href: behind('-fare') },
    {
      label: 'Tips',
      value: tip,
      format: fixed(0, '$'),
      remark: fare && tip !== null ? `${percent((100 * tip) / fare)} of fares; cash tips are not recorded` : undefined,
      href: behind('-tip'),
    },
    { label: 'Miles', value: total('miles'), format: count, href: behind('-miles') },
  ];
}

function Unusual({ spells, day }: { spells: readonly UnusualDemand[]; day: string }): VNode {
  const isOfTheDay = (spell: UnusualDemand): boolean => spell.first_day <= day && day <= spell.last_day;
  const today = spells.filter(isOfTheDay);
  const rows = today.length > 0 ? today : spells;
  return (
    <Card title="Unusual demand" width={6}>
      {rows.length === 0 ? (
        <Empty text="None within four weeks of this day. An hour is unusual at twice or half the trips of the same hour in the weeks before, so this needs weeks of input." />
      ) : (
        <>
          <Summary
            text={`${today.length > 0 ? 'On this day' : 'None on this day; these are within four weeks of it'}. Trips in the unusual hours, against the same hours of the weeks before.`}
          />
          <DataTable
            name="unusual demand"
            rows={rows.toSorted((a, b) => Math.abs(b.departures - b.usual) - Math.abs(a.departures - a.usual))}
            most={6}
            columns={[
              { label: 'Borough', of: (row) => row.borough },
              { label: 'When', of: (row) => row.started_at, show: (row) => <When spell={row} /> },
              {
                label: 'Trips',
                of: (row) => row.departures,
                format: count,
                href: ({ borough, started_at, feed }) => toEvents('taxi_unusual', { borough, started_at, feed }),
              },
              { label: 'Usual', of: (row) => row.usual, format: count },
              { label: 'Ratio', of: (row) => per(row.departures, row.usual), format: fixed(1, '', '×') },
            ]}
          />
        </>
      )}
    </Card>
  );
}

function Flows({ flows, day }: { flows: readonly Flow[]; day: string }): VNode {
  const busiestFirst = (end: 'from_borough' | 'to_borough'): [string, Flow[]][] =>
    grouped(flows, (flow) => flow[end]).sort(
      (a, b) => sum(b[1], (flow) => flow.trips) - sum(a[1], (flow) => flow.trips),
    );
  const most = Math.max(...flows.map(({ trips }) => trips));
  const columnOf = ([to]: [string, Flow[]]): Column<[string, Flow[]]> => {
    const of = ([, own]: [string, Flow[]]): number | null => own.find((flow) => flow.to_borough === to)?.trips ?? null;
    const href = ([from]: [string, Flow[]]): string =>
      toEvents('taxi_flows', { from_borough: from, to_borough: to, day });
    return { label: to, name: `to ${to}`, of, href, format: count, tint: (row) => Math.sqrt((of(row) ?? 0) / most) };
  };
  return (
    <Card title="Flows between boroughs" width={6}>
      {flows.length === 0 ? (
        <Empty text={NO_WHOLE_TRIPS} />
      ) : (
        <>
          <Summary text="Trips from the row's borough to the column's." />
          <DataTable
            name="flows"
            rows={busiestFirst('from_borough')}
            columns={[{ label: 'From', of: ([from]) => from }, ...busiestFirst('to_borough').map(columnOf)]}
          />
        </>
      )}
    </Card>
  );
}

function Zones({ zones, day }: { zones: readonly ZoneDay[]; day: string }): VNode {
  const names = useNames();
  const most = Math.max(...zones.map(({ trips }) => trips));
  const advice =
    Object.keys(names.all.zones).length > 0
      ? ''
      : " `taxiway produce --zones taxi_zone_lookup.csv` adds the zones' names.";
  return (
    <Card title="Zones">
      {zones.length === 0 ? (
        <Empty text={NO_WHOLE_TRIPS} />
      ) : (
        <>
          <Summary text={`By the place of the pick-up. Refunds are netted out.${advice}`} />
          <DataTable
            name="zones"
            rows={zones}
            sort="-trips"
            isProvisional={(row) => !row.is_final}
            columns={[
              { label: 'Zone', of: (row) => names.zone(row.zone) },
              { label: 'Borough', of: (row) => row.borough },
              {
                label: 'Trips',
                of: (row) => row.trips,
                format: count,
                tint: (row) => row.trips / most,
                href: ({ borough, zone }) => toEvents('taxi_zone_daily', { borough, zone, day }),
              },
              { label: 'Fares', of: (row) => row.fare, format: dollars },
              { label: 'Fare per trip', of: (row) => per(row.fare, row.trips), format: dollars },
              { label: 'Tips', of: (row) => row.tip, format: dollars },
              {
                label: 'Tips of fares',
                of: (row) => (row.tip === null ? null : share(row.tip, row.fare ?? 0)),
                format: percent,
              },
              { label: 'Median trip', of: (row) => row.median_minutes, format: wholeMinutes },
            ]}
          />
        </>
      )}
    </Card>
  );
}
