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
  /** Punctuality and causes of delay by airline and flight's date. */
  on_time_by_airline: {
    key: {
      airline: string;
      day: string;
    };
    values: {
      flights: number;
      on_time: number;
      late: number;
      cancelled: number;
      diverted: number;
      carrier_delay_min: number | null;
      weather_delay_min: number | null;
      nas_delay_min: number | null;
      security_delay_min: number | null;
      late_aircraft_delay_min: number | null;
      revision: number;
      is_final: boolean;
      timing: 'EARLY' | 'ON_TIME' | 'LATE';
    };
  };
  /** Punctuality of departures, minutes from gate to take-off and distinct aircraft, by airport and flight's date. */
  on_time_by_origin: {
    key: {
      airport: string;
      day: string;
    };
    values: {
      flights: number;
      left_on_time: number;
      cancelled: number;
      median_taxi_out_min: number | null;
      p90_taxi_out_min: number | null;
      aircraft: number | null;
      revision: number;
      is_final: boolean;
      timing: 'EARLY' | 'ON_TIME' | 'LATE';
    };
  };
  /** Punctuality and signed arrival delays by route, airline and month of the flight's date. */
  on_time_by_route: {
    key: {
      origin: string;
      destination: string;
      airline: string;
      month: string;
    };
    values: {
      flights: number;
      on_time: number;
      cancelled: number;
      median_delay_min: number | null;
      p90_delay_min: number | null;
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
  /** A spell in which many of an airport's flights were cancelled or left an hour late. */
  flight_disruptions: {
    key: {
      airport: string;
      started_at: Date;
      feed: string;
    };
    values: {
      ended_at: Date;
      flights: number;
      cancelled: number;
      left_late: number;
      is_open: boolean;
      time_zone: string;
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
  /** Trips, distances and money by zone and New York day of the pick-up. The zone is 0 where a trip has no zone id. */
  taxi_zone_daily: {
    key: {
      borough: string;
      zone: number;
      day: string;
    };
    values: {
      trips: number;
      miles: number | null;
      fare: number | null;
      tip: number | null;
      total: number | null;
      median_minutes: number | null;
      revision: number;
      is_final: boolean;
      timing: 'EARLY' | 'ON_TIME' | 'LATE';
    };
  };
  /** Trips and passengers from borough to borough, by New York day of the pick-up. */
  taxi_flows: {
    key: {
      from_borough: string;
      to_borough: string;
      day: string;
    };
    values: {
      trips: number;
      passengers: number;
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
  /** A spell of hours in which a borough had twice its usual departures, or half of them. It needs three earlier weeks. */
  taxi_unusual: {
    key: {
      borough: string;
      started_at: Date;
      feed: string;
    };
    values: {
      ended_at: Date;
      hours: number;
      departures: number;
      usual: number;
      is_open: boolean;
      time_zone: string;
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
