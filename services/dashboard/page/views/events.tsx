import type { VNode } from 'preact';
import type { Answers, JsonRow } from '../../api/answers.ts';
import { shortDay, wholeMinutes, zonedClock } from '../format.ts';
import { chosen, viewOf } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { Heading } from '../frame/heading.tsx';
import { type Names, useNames } from '../frame/names.ts';
import { toAirline, toRoute } from '../links.ts';
import { Card, chosenOf, Empty, Loaded, Summary, Switch } from '../parts/card.tsx';
import { type Column, DataTable } from '../parts/data-table.tsx';
import { Downloads } from '../parts/downloads.tsx';
import { chosenWhere, Pager, pagingOf, typedColumn } from '../parts/rows.tsx';

type Events = Answers['tables/events'];

const TITLES: Readonly<Record<string, string>> = { flights: 'Flights', trips: 'Trips' };
const OUTCOMES: Readonly<Record<string, { label: string; only?: string }>> = {
  all: { label: 'All flights' },
  cancelled: { label: 'Cancelled', only: 'cancelled' },
  late: { label: '15 min late or more', only: 'late' },
  'on-time': { label: 'On time', only: 'on-time' },
};
const CANCELLED_FOR: Readonly<Record<string, string>> = {
  A: 'airline',
  B: 'weather',
  C: 'aviation system',
  D: 'security',
};

/** The columns that fit a screen, for each built-in relation. A download has all. */
const SHOWN: Readonly<Record<string, readonly string[]>> = {
  flights: ['tail_number', 'scheduled_departure', 'departure_delay_min', 'taxi_out_min', 'arrival_delay_min'],
  flight_events: ['kind', 'tail_number', 'time', 'scheduled_arrival', 'delay_min'],
  trips: [
    'pickup_time',
    'pickup_borough',
    'pickup_zone',
    'dropoff_borough',
    'passengers',
    'minutes',
    'miles',
    'fare',
    'tip',
    'total',
  ],
  taxi_events: ['time', 'kind', 'borough', 'zone', 'passengers'],
};

export function EventsView(): VNode {
  const [table, where, names] = [chosen('table') ?? '', chosenWhere(), useNames()];
  const { only } = chosenOf('only', OUTCOMES);
  const choices = { table, ...where, only };
  const asked = useApi('tables/events', { ...choices, ...pagingOf() });
  const relation = asked.answer?.relation ?? '';
  const conditions = Object.entries(where).filter(([name]) => name !== 'where.feed');
  const detail = (
    <>
      Behind <a href={viewOf('table', { table, ...where })}>{table}</a>
      {conditions.map(([name, value]) => ` · ${name.replace('where.', '')} ${value}`)}
    </>
  );
  const controls = (
    <>
      {(only || relation === 'flights') && <Switch name="only" label="Outcome" options={OUTCOMES} />}
      <Downloads
        path="tables/events/download"
        choices={{ ...choices, sort: chosen('sort') }}
        name={relation || 'events'}
      />
    </>
  );
  return (
    <>
      <Heading title={TITLES[relation] ?? 'Events'} detail={detail} />
      <Card title="From the input" controls={controls}>
        <Loaded asked={asked}>
          {(events) => (
            <>
              {events.notes.map((note) => (
                <Summary key={note} text={note} />
              ))}
              {events.total === 0 ? (
                <Empty text="There are none." />
              ) : (
                <>
                  <DataTable name={events.relation} rows={events.rows} columns={columnsOf(events, names)} isPage />
                  <Pager total={events.total} />
                </>
              )}
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}

function columnsOf({ relation, types }: Events, names: Names): Column<JsonRow>[] {
  const isFlights = relation === 'flights' || relation === 'flight_events';
  const zoneOf = (row: JsonRow, name: string): string => {
    if (!isFlights) return 'America/New_York';
    const isAtTheEnd = name.includes('arrival') || (name === 'time' && row.kind === 'ARRIVAL');
    return names.airport(String(isAtTheEnd ? row.destination : row.origin)).time_zone;
  };
  const columnOf = (name: string): Column<JsonRow> => {
    const column = typedColumn(name, types[name] ?? 'text');
    if (!SHOWN[relation]) return column;
    const label = name
      .replace(/_min$/, '')
      .replaceAll('_', ' ')
      .replace(/^./, (first) => first.toUpperCase());
    if (types[name] !== 'instant') return { ...column, label, ...(name.endsWith('_min') && { format: wholeMinutes }) };
    const show = (row: JsonRow): VNode | string => {
      const [time, zone] = [String(row[name]), zoneOf(row, name)];
      return row[name] === null ? '–' : <time>{`${shortDay(time, zone)} ${zonedClock(time, zone)}`}</time>;
    };
    return { ...column, label, show };
  };
  const sorted = chosen('sort')?.replace(/^-/, '') ?? '';
  const named = isFlights ? flightColumns(relation) : [];
  const others = [...new Set([...(SHOWN[relation] ?? Object.keys(types)), sorted])].filter(
    (name) => name in types && name !== 'file' && name !== 'line' && !named.some((column) => column.name === name),
  );
  const file = (row: JsonRow): VNode => (
    <span title={String(row.file ?? '')}>
      {String(row.file ?? 'live')
        .split('/')
        .at(-1)}
    </span>
  );
  return [...named, ...others.map(columnOf), { ...columnOf('file'), show: file }, columnOf('line')];
}

function flightColumns(relation: string): Column<JsonRow>[] {
  const outcomeOf = (row: JsonRow): string => {
    const reason = CANCELLED_FOR[String(row.cancellation_code)];
    if (row.cancelled) return reason ? `cancelled: ${reason}` : 'cancelled';
    if (row.arrival_delay_min === null) return row.diverted ? 'diverted' : 'no arrival';
    return Number(row.arrival_delay_min) < 15 ? 'on time' : 'late';
  };
  const show = (row: JsonRow): VNode => (
    <span class={`badge ${row.cancelled ? 'bad' : outcomeOf(row) === 'on time' ? 'good' : ''}`}>{outcomeOf(row)}</span>
  );
  const routeOf = (row: JsonRow): { origin: string; destination: string } => ({
    origin: String(row.origin),
    destination: String(row.destination),
  });
  return [
    {
      name: 'airline',
      label: 'Flight',
      of: (row) => `${row.airline}\u00a0${row.flight_number ?? ''}`,
      href: (row) => toAirline(String(row.airline)),
    },
    {
      name: 'destination',
      label: 'Route',
      of: (row) => `${row.origin}\u2060–\u2060${row.destination}`,
      href: (row) => toRoute(routeOf(row)),
    },
    ...(relation === 'flights' ? [{ name: 'cancelled', label: 'Outcome', of: outcomeOf, show }] : []),
  ];
}
