/** Synthetic files, small enough to work the dashboard's figures out by hand. */

/** In capitals, as states are stored so. */
export const MARKUP = '<IMG SRC=X ID=INJECTED>{A|B}';

const FLIGHT_HEADER =
  'FL_DATE,AIRLINE,FL_NUM,TAIL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY,CANCELLED';

const csv = (...lines) => `${lines.join('\n')}\n`;

/** With `--flight-planes 3 --taxi-people 5`, ZZZ is crowded on 7 January and the marked-up borough empties. */
export async function sendSamples(stack) {
  const flights = csv(
    FLIGHT_HEADER,
    '2008-01-07,XX,1,N1,JFK,ORD,0800,30,0930,40,0',
    '2008-01-07,XX,2,N1,ORD,DFW,1100,20,1330,20,0',
    '2008-01-07,XX,3,N2,JFK,SJU,0900,-5,1400,0,0',
    '2008-01-07,XX,4,N3,JFK,ORD,1000,,1130,,1',
    ...[5, 6, 7].map((number) => `2008-01-07,XX,${number},,ATL,ZZZ,1200,0,1400,0,0`),
    '2008-01-08,XX,8,N2,DFW,JFK,0800,60,1200,50,0',
    '2008-01-08,XX,9,N3,DFW,JFK,0900,0,1300,-10,0',
    '2008-01-08,XX,10,N3,DFW,QQQ,0900,0,1300,0,0',
    '1988-06-01,XX,11,,JFK,ORD,0800,5,0930,5,0',
  );
  const trips = csv(
    'pickup_datetime,dropoff_datetime,passenger_count,PULocationID,DOLocationID',
    '2025-01-15 10:10:00,2025-01-15 10:30:00,6,1,2',
    '2025-01-16 10:10:00,2025-01-16 10:30:00,1,2,2',
  );
  const terminalTrips = csv(
    'pickup_datetime,dropoff_datetime,passenger_count,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude',
    '2013-01-01 23:10:00,2013-01-01 23:50:00,1,-73.7889,40.6431,-73.98,40.75',
  );
  await stack.ok(
    'produce',
    stack.write(`${MARKUP}.csv`, flights),
    stack.write('trips.csv', trips),
    stack.write('terminal-trips.csv', terminalTrips),
    '--airports',
    stack.write('airports.csv', csv('IATA,Name,City,State,tz', `ZZZ,${MARKUP},Nowhere,${MARKUP},America/New_York`)),
    '--planes',
    stack.write('planes.csv', csv('tailnum,year', 'N1,1980', 'N2,2005')),
    '--zones',
    stack.write('zones.csv', csv('LocationID,Borough', `1,${MARKUP}`, '2,Queens')),
    '--wait',
  );
}

/** Its keys differ by a space, and its mean cannot be added up. */
export const PLUGIN = `
import { addJobs, aggregate } from 'taxiway';
import { flights, localDays } from 'taxiway/pipelines';
export default addJobs(flights, aggregate({
  name: 'odd-keys',
  doc: 'Arrivals by whether they were late.',
  where: ({ event }) => event.kind === 'ARRIVAL',
  key: { name: ({ delayMin }) => (delayMin < 15 ? 'a' : 'a '), day: localDays },
  measures: { weight: { sum: () => 0.5, decimals: 3 }, mean_delay: { mean: ({ delayMin }) => delayMin } },
}));
`;

const times = (count, lineOf) => Array.from({ length: count }, (_, index) => lineOf(index));
const hhmm = (minutes) => String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');

/**
 * February 2008. On the 1st, 2nd, 3rd and 5th, 27 of 30 flights are on time. Of the 100 on the 6th, 23 are on time and
 * 64 cancelled, at O'Hare and Milwaukee; and one leaves Los Angeles on the 7th, ten hours late.
 */
export function stormFile(stack) {
  let number = 0;
  const flight = (day, airline, route, minutes, delay) => {
    const outcome =
      delay === null
        ? `,${hhmm((minutes + 180) % 1440)},,1,`
        : `${delay},${hhmm((minutes + 180) % 1440)},${delay},0,${delay || ''}`;
    return `2008-02-0${day},${airline},${++number},,${route},${hhmm(minutes)},${outcome}`;
  };
  const lines = [
    ...times(60, (index) => flight(6, 'UA', 'ORD,LGA', 600 + 5 * index, index < 48 ? null : 90)),
    ...times(16, (index) => flight(6, 'UA', 'MKE,LGA', 840 + index, null)),
    ...times(23, (index) => flight(6, 'AA', 'LAX,SFO', 360 + 30 * index, 0)),
    flight(6, 'AA', 'LAX,SFO', 1430, 600),
    ...[1, 2, 3, 5].flatMap((day) =>
      times(30, (index) => flight(day, 'UA', 'ORD,LGA', 360 + 20 * index, index < 3 ? 20 : 0)),
    ),
  ];
  return stack.write('storm.csv', csv(`${FLIGHT_HEADER},WEATHER_DELAY`, ...lines));
}

/** On the night when New York's clocks went back, a trip from JFK in each 01:00 hour; and two with fares. */
export function taxiFiles(stack) {
  const atJfk = (from, to) => `2015-11-01 ${from}:00,2015-11-01 ${to}:00,1,-73.7889,40.6431,-73.7889,40.6431`;
  return [
    stack.write(
      'clocks.csv',
      csv(
        'pickup_datetime,dropoff_datetime,passenger_count,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude',
        atJfk('01:50', '01:10'),
      ),
    ),
    stack.write(
      'fares.csv',
      csv(
        'pickup_datetime,dropoff_datetime,passenger_count,PULocationID,DOLocationID,fare_amount,tip_amount',
        '2015-11-01 10:00:00,2015-11-01 10:40:00,1,132,161,52,10',
        '2015-11-01 11:00:00,2015-11-01 11:40:00,1,132,161,48,5.5',
      ),
    ),
  ];
}

/** Replays a departure from Massachusetts every half second, for some minutes. The caller ends it. */
export function startReplay(stack) {
  const flights = Array.from({ length: 600 }, (_, index) => {
    const minute = String(index % 60).padStart(2, '0');
    const hour = 8 + Math.floor(index / 60);
    return `2015-03-02,XX,${index + 1},,BOS,ORD,${hour}${minute},10,${hour + 2}${minute},10,0`;
  });
  return stack.start('produce', stack.write('replay.csv', csv(FLIGHT_HEADER, ...flights)), '--speed', '120');
}
