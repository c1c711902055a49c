import type { VNode } from 'preact';
import type { Episode } from '../../api/answers.ts';
import { count, counted, NEW_YORK, timeSpan } from '../format.ts';
import { useApi } from '../frame/api.ts';
import { useNames } from '../frame/names.ts';
import { toAirport, toEvents } from '../links.ts';
import { Empty, Loaded, Signed, Summary } from './card.tsx';
import { type Column, DataTable } from './data-table.tsx';

/** The most that the service gives. */
const LIMIT = '10000';

function when(zoneOf: (episode: Episode) => string): Column<Episode> {
  return {
    label: 'When',
    of: (row) => row.started_at,
    show: (row) => timeSpan(row.started_at, row.ended_at, zoneOf(row)),
  };
}

function extentOf(rows: readonly Episode[], total: number): string {
  return `${rows.length < total ? `The last ${count(rows.length)} of ` : ''}${counted(total, 'spell')}`;
}

export function CrowdedAirports({ day, rule }: { day: string; rule: string | undefined }): VNode {
  const names = useNames();
  return (
    <Loaded asked={useApi('flights/anomalies', { day, rule, limit: LIMIT })}>
      {({ rows, total }) =>
        rows.length === 0 ? (
          <Empty text="No airport was crowded on this day. `taxiway reprocess --flight-planes N` sets how many flights it takes." />
        ) : (
          <>
            <Summary
              text={`${extentOf(rows, total)} within New York's day, each in its airport's own time. A peak leads to its flights.`}
            />
            <DataTable
              name="crowded airports"
              rows={rows}
              sort="-peak_flights"
              most={20}
              columns={[
                {
                  label: 'Airport',
                  of: (row) => row.place,
                  show: (row) => <Signed code={row.place} name={row.description} href={toAirport(row.place)} />,
                },
                when((row) => names.airport(row.place).time_zone),
                { label: 'Rule', of: (row) => row.rule },
                {
                  label: 'Peak flights',
                  of: (row) => row.peak,
                  format: count,
                  href: ({ rule, place, peak_at, feed }) =>
                    toEvents('flight_anomalies', { rule, airport: place, window_start: peak_at, feed }),
                },
              ]}
            />
          </>
        )
      }
    </Loaded>
  );
}

export function EmptyingBoroughs({ day }: { day: string }): VNode {
  return (
    <Loaded asked={useApi('taxi/anomalies', { day, limit: LIMIT })}>
      {({ rows, total }) =>
        rows.length === 0 ? (
          <Empty text="No borough emptied on this day. `taxiway reprocess --taxi-people L` sets how many passengers it takes." />
        ) : (
          <>
            <Summary text={`${extentOf(rows, total)} with more riders leaving than coming.`} />
            <DataTable
              name="emptying boroughs"
              rows={rows}
              sort="-peak_net_out"
              columns={[
                { label: 'Borough', of: (row) => row.place },
                when(() => NEW_YORK),
                {
                  label: 'Peak net out',
                  of: (row) => row.peak,
                  format: count,
                  href: ({ place, peak_at, feed }) =>
                    toEvents('taxi_anomalies', { borough: place, window_start: peak_at, feed }),
                },
              ]}
            />
          </>
        )
      }
    </Loaded>
  );
}
