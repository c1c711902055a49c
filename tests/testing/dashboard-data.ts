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

/** Replays a departure from Massachusetts every half second, for some minutes. The caller ends it. */
export function startReplay(stack) {
  const flights = Array.from({ length: 600 }, (_, index) => {
    const minute = String(index % 60).padStart(2, '0');
    const hour = 8 + Math.floor(index / 60);
    return `2015-03-02,XX,${index + 1},,BOS,ORD,${hour}${minute},10,${hour + 2}${minute},10,0`;
  });
  return stack.start('produce', stack.write('replay.csv', csv(FLIGHT_HEADER, ...flights)), '--speed', '120');
}
