/** From files and plain lines to events. */
import { avro, feedFields, type ReferenceRow, TimeZone } from 'taxiway';
import {
  DateReader,
  type EventSource,
  MONTH_FIRST,
  mergeRows,
  missing,
  optionalDecimal,
  optionalId,
  optionalText,
  PlainLines,
  type ReferenceTable,
  referenceRows,
  type TableFormat,
} from 'taxiway/input';

export const CITY = TimeZone.named('America/Chicago');

export const eventShape = avro.record('BikeEvent', 'A bike is taken from a station, or returned to one.', {
  kind: avro.oneOf('BikeEventKind', ['TAKEN', 'RETURNED', 'MARK']),
  ...feedFields,
  ride: avro.string,
  station: avro.string,
  fare: avro.optional(avro.double, 'On a return: what the ride cost, in dollars.'),
});
export type BikeEvent = avro.TypeOf<typeof eventShape>;

/** The names of the stations, by id. */
export type Stations = ReadonlyMap<string, string | undefined>;

/** What each column means, and the names that files give it. */
const columns = {
  ride: ['ride_id'],
  start: ['started_at'],
  end: ['ended_at'],
  from: ['start_station_id'],
  to: ['end_station_id'],
  fare: ['fare'],
};

const trips: TableFormat<BikeEvent, Stations, keyof typeof columns> = {
  name: 'bike trips',
  columns,
  needs: () => ['ride', 'start', 'end', 'from', 'to'],
  parse(row, at, dates) {
    const common = { feed: '', mark: null, ride: optionalText(row, at.ride) ?? missing(at.ride) };
    const from = optionalId(row, at.from) ?? missing(at.from);
    const to = optionalId(row, at.to) ?? missing(at.to);
    const fare = optionalDecimal(row, at.fare) ?? null;
    return [
      { ...common, kind: 'TAKEN', time: dates.instant(row, at.start, CITY), station: from, fare: null },
      { ...common, kind: 'RETURNED', time: dates.instant(row, at.end, CITY), station: to, fare },
    ];
  },
};

const stationsFormat: TableFormat<ReferenceRow, unknown, 'id' | 'name'> = {
  name: 'bike stations',
  columns: { id: ['station_id'], name: ['name'] },
  needs: () => ['id', 'name'],
  parse: (row, at) =>
    referenceRows('stations', optionalId(row, at.id) ?? missing(at.id), { name: optionalText(row, at.name) }),
};

/** It becomes the flag `--stations`. */
const stations: ReferenceTable = {
  name: 'stations',
  help: 'the name of each bike station (station_id, name)',
  formats: [stationsFormat],
};

/** A live message is one event: `ride,station,time` when a bike is taken, with the fare after it for a return. */
const lines = new PlainLines(
  { ride: ['ride'], station: ['station'], time: ['time'], fare: ['fare'] },
  { widths: [3, 4], indexes: { ride: 0, station: 1, time: 2, fare: 3 }, looks: {} },
  'time',
);
const lineDates = new DateReader(MONTH_FIRST);

export const source: EventSource<BikeEvent, Stations> = {
  formats: [trips],
  references: [stations],
  lookup: (rows) => new Map([...mergeRows(rows, 'stations')].map(([id, fields]) => [id, fields.name])),
  parseLine(line) {
    const row = lines.split(line);
    if (!row) return undefined;
    const { at } = lines;
    const event: BikeEvent = {
      kind: row.count === 3 ? 'TAKEN' : 'RETURNED',
      time: lineDates.instant(row, at.time, CITY),
      feed: '',
      mark: null,
      ride: optionalText(row, at.ride) ?? missing(at.ride),
      station: optionalId(row, at.station) ?? missing(at.station),
      fare: optionalDecimal(row, at.fare) ?? null,
    };
    return { event, reading: event.time };
  },
};
