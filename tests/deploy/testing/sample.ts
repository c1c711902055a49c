/** One synthetic flight, and the rows that it must give. */
export const FLIGHTS_CSV = `Year,Month,DayofMonth,UniqueCarrier,FlightNum,Origin,Dest,CRSDepTime,CRSArrTime,DepDelay,ArrDelay,Cancelled,Diverted
2008,1,3,ZZ,1,JFK,LAX,900,1200,25,10,0,0
`;

export const SHOW_FLIGHTS = ['show', 'flight_state_daily', '--format', 'json'];

export const FLIGHTS_RESULT = [
  { state: 'CA', day: '2008-01-03', departures: 0, arrivals: 1, arrival_delay_min: 10 },
  { state: 'NY', day: '2008-01-03', departures: 1, arrivals: 0, departure_delay_min: 25 },
];

/** The table of examples/airlines.ts. */
export const SHOW_AIRLINES = ['show', 'airline_daily', '--format', 'json'];

export const AIRLINES_RESULT = [{ airline: 'ZZ', day: '2008-01-03', arrivals: 1, on_time: 1, worst_delay_min: 10 }];

/** In the 25 columns of the live feed. */
export function departureLine(flightNumber) {
  const [departure, arrival] = ['2020-01-01T09:00:00.000Z', '2020-01-01T12:00:00.000Z'];
  const cells = { 0: 'ZZ', 1: flightNumber, 3: 'JFK', 4: 'LAX', 5: departure, 8: arrival, 9: departure, 24: 'D' };
  return Array.from({ ...cells, length: 25 }).join();
}
