// Written by `npm run schemas`.

/** The built-in tables. A day is text such as `2008-01-15`. */
export interface Tables {
  /** Flights by state and local day. Only positive delays are summed. */
  flight_state_daily: {
    key: {
      state: string;
      day: string;
    };
    values: {
      departures: number;
      departure_delay_min: number;
      arrivals: number;
      arrival_delay_min: number;
      cancellations: number;
      revision: number;
      is_final: boolean;
      timing: 'EARLY' | 'ON_TIME' | 'LATE';
    };
  };
  /** Signed delays of the flights that arrived on a day, by weekday of scheduled departure and age of the plane. */
  flight_delay_daily: {
    key: {
      day: string;
      weekday: number;
      plane_age: string;
    };
    values: {
      flights: number;
      elapsed_delay_min: number;
      arrival_delay_min: number;
      revision: number;
      is_final: boolean;
      timing: 'EARLY' | 'ON_TIME' | 'LATE';
    };
  };
  /** A window in which at least --flight-planes flights are due at one airport. */
  flight_anomalies: {
    key: {
      rule: string;
      airport: string;
      window_start: Date;
      feed: string;
    };
    values: {
      window_end: Date;
      airport_name: string;
      city: string;
      state: string;
      arriving: number;
      heading: number;
    };
  };
  /** Two or more legs in a row on which one aircraft arrived late. */
  flight_cascades: {
    key: {
      tail_number: string;
      started_at: Date;
      feed: string;
    };
    values: {
      legs: number;
      route: string;
      delays_min: string;
    };
  };
  /** An inner stop of a cascade: an airport that handed a delay on. */
  cascade_stops: {
    key: {
      tail_number: string;
      started_at: Date;
      feed: string;
      stop: number;
    };
    values: {
      year: number;
      airport: string;
    };
  };
  /** Taxi trips and passengers by borough and New York day. */
  taxi_borough_daily: {
    key: {
      borough: string;
      day: string;
    };
    values: {
      departures: number;
      arrivals: number;
      passengers_departed: number;
      passengers_arrived: number;
      revision: number;
      is_final: boolean;
      timing: 'EARLY' | 'ON_TIME' | 'LATE';
    };
  };
  /** Taxi trips that start or end at each JFK terminal, by hour. */
  jfk_terminal_hourly: {
    key: {
      hour_start: Date;
      terminal: number;
    };
    values: {
      local_hour: number;
      visits: number;
      revision: number;
      is_final: boolean;
      timing: 'EARLY' | 'ON_TIME' | 'LATE';
    };
  };
  /** A window in which at least --taxi-people more passengers left a borough than came to it. */
  taxi_anomalies: {
    key: {
      borough: string;
      window_start: Date;
      feed: string;
    };
    values: {
      window_end: Date;
      passengers_departed: number;
      passengers_arrived: number;
      difference: number;
    };
  };
  /** Words by the UTC day on which they were sent. */
  word_counts_daily: {
    key: {
      word: string;
      day: string;
    };
    values: {
      count: number;
      revision: number;
      is_final: boolean;
      timing: 'EARLY' | 'ON_TIME' | 'LATE';
    };
  };
}
