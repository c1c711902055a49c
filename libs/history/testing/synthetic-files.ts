/** Small synthetic worlds, the files that publishers might cut from them, and which of their rows count. */
import fc from 'fast-check';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const START = Date.UTC(2015, 0, 10);
const OFFSETS = { JFK: -5, LGA: -5, DFW: -6, ELP: -7, GUM: 10 };
const CODES = Object.keys(OFFSETS);
const upTo = (max, min = 0) => fc.integer({ min, max });

const legs = fc.record({
  gapHours: fc.oneof({ weight: 9, arbitrary: upTo(5) }, upTo(60)),
  hours: fc.oneof(upTo(3, 1), upTo(17, 1)),
  destination: fc.constantFrom(...CODES),
  delay: fc.oneof({ weight: 9, arbitrary: upTo(50, 16) }, upTo(14, -10)),
  // Some arrive days after they were due.
  lost: fc.oneof({ weight: 30, arbitrary: fc.constant(0) }, upTo(4000)),
  fate: fc.oneof({ weight: 15, arbitrary: fc.constant('flown') }, fc.constantFrom('cancelled', 'diverted')),
});

/** Late on every leg for ten days, so that its cascade runs far beyond any margin. No cut skips a row of it. */
const TIRELESS = Array.from({ length: 16 }, (_, leg) => ({
  gapHours: 2,
  hours: 12,
  destination: leg % 2 ? 'JFK' : 'DFW',
  delay: 20 + leg,
  lost: 0,
  fate: 'flown',
}));

/** A few aircraft that are mostly late, so that cascades run for days. */
export const flightWorlds = fc
  .array(fc.array(legs, { minLength: 10, maxLength: 30 }), { minLength: 2, maxLength: 4 })
  .map((fleet) =>
    [...fleet, TIRELESS].flatMap((own, aircraft) => {
      let [at, origin] = [START, 'JFK'];
      return own.map(({ gapHours, hours, destination, delay, lost, fate }, leg) => {
        const scheduledDeparture = at + gapHours * HOUR;
        const flight = {
          number: 100 * aircraft + leg,
          isTireless: own === TIRELESS,
          tailNumber: `N${aircraft + 1}ZZ`,
          origin,
          destination,
          scheduledDeparture,
          delay,
          lost,
          fate,
        };
        [at, origin] = [scheduledDeparture + (hours + 1) * HOUR, destination];
        return { ...flight, scheduledArrival: scheduledDeparture + hours * HOUR };
      });
    }),
  );

export const tripWorlds = fc
  .array(
    fc.record({
      start: upTo(8 * 24 * 6),
      minutes: fc.oneof({ weight: 9, arbitrary: upTo(90) }, upTo(3000)),
      from: upTo(2),
      to: upTo(2),
      passengers: upTo(4),
    }),
    { minLength: 20, maxLength: 70 },
  )
  .map((trips) => trips.map((trip) => ({ ...trip, start: START + trip.start * 10 * MINUTE })));

/** Which rows a file has, and how its edition differs. */
export const cuts = fc.record({
  first: upTo(9),
  days: upTo(8, 1),
  skip: upTo(5, 2),
  keepsFew: fc.boolean(),
  edition: upTo(2),
  twice: fc.boolean(),
});

function cutRows(rows, timeOf, { first, days, skip, keepsFew, twice }) {
  const isIn = (row) => timeOf(row) >= START + first * DAY && timeOf(row) < START + (first + days) * DAY;
  const own = rows.filter(
    (row, index) => isIn(row) && (skip === 5 || row.isTireless || (index % skip === 0) === keepsFew),
  );
  if (own.length === 0) own.push(rows[0]);
  return twice ? [...own, own[0]] : own;
}

const wall = (time, offset) => new Date(time + offset * HOUR).toISOString();

export const flightFiles = {
  pipeline: 'flights',
  rowsOf: (world, cut) =>
    cutRows(world, (flight) => flight.scheduledDeparture, cut).map((flight) => {
      const delay =
        flight.delay +
        (cut.edition > 0 && flight.number % (flight.isTireless ? 13 : 5) === cut.edition
          ? [-30, 1500][flight.number % 2]
          : 0);
      const departed = flight.fate === 'cancelled' ? null : flight.scheduledDeparture + delay * MINUTE;
      return {
        ...flight,
        delay,
        departed,
        arrived: flight.fate === 'flown' ? flight.scheduledArrival + (delay + flight.lost) * MINUTE : null,
      };
    }),
  textOf(rows) {
    const hhmm = (time, code) => wall(time, OFFSETS[code]).slice(11, 16).replace(':', '').replace('0000', '00:00');
    const lines = rows.map((one) => [
      wall(one.scheduledDeparture, OFFSETS[one.origin]).slice(0, 10),
      'ZZ',
      one.number,
      one.tailNumber,
      one.origin,
      one.destination,
      hhmm(one.scheduledDeparture, one.origin),
      one.delay,
      hhmm(one.scheduledArrival, one.destination),
      one.delay + one.lost,
      Number(one.fate === 'cancelled'),
      Number(one.fate === 'diverted'),
    ]);
    return [
      'FL_DATE,OP_CARRIER,FL_NUM,TAIL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY,CANCELLED,DIVERTED',
      ...lines,
      '',
    ].join('\n');
  },
  /** Each flight as the last file that has it gives it. */
  counted: (files) =>
    files.flatMap((rows, index) =>
      rows.filter(
        ({ number }) =>
          !files
            .slice(index + 1)
            .flat()
            .some((later) => later.number === number),
      ),
    ),
};

const ZONES = [
  [4, 'Manhattan'],
  [7, 'Queens'],
  [3, 'Bronx'],
];
const likeness = ({ start, minutes, from, to }) => `${start} ${minutes} ${from} ${to}`;
const dayOfTrip = ({ start }) => wall(start, -5).slice(0, 10);

export const tripFiles = {
  pipeline: 'taxi',
  rowsOf: (world, cut) =>
    cutRows(world, (trip) => trip.start, cut).map((trip) => ({
      ...trip,
      passengers: trip.passengers + cut.edition,
      minutes: trip.minutes + (cut.edition === 2 && trip.from === 0 ? 1 : 0),
    })),
  textOf(rows) {
    const stamp = (time) => wall(time, -5).slice(0, 19).replace('T', ' ');
    const lines = rows.map(({ start, minutes, from, to, passengers }) => [
      stamp(start),
      stamp(start + minutes * MINUTE),
      passengers,
      ZONES[from][0],
      ZONES[to][0],
    ]);
    return ['tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID', ...lines, ''].join(
      '\n',
    );
  },
  /** Twins count once on a day on which most of a file's trips have one in earlier files. */
  counted(files) {
    let counted = [];
    for (const [index, rows] of files.entries()) {
      const earlier = new Set(files.slice(0, index).flat().map(likeness));
      const isReissue = (day) => {
        const own = rows.filter((trip) => dayOfTrip(trip) === day);
        return 2 * own.filter((trip) => earlier.has(likeness(trip))).length > own.length;
      };
      const replacing = new Set(rows.filter((trip) => isReissue(dayOfTrip(trip))).map(likeness));
      counted = [...counted.filter((trip) => !replacing.has(likeness(trip))), ...rows];
    }
    return counted;
  },
  eventsOf: (trips) =>
    trips.flatMap(({ start, minutes, from, to, passengers }) => [
      { kind: 'START', time: start, borough: ZONES[from][1], passengers },
      { kind: 'END', time: start + minutes * MINUTE, borough: ZONES[to][1], passengers },
    ]),
};
