/** The answers behind the views of one day. Fields that come from a table keep its column names. */

export interface DaySize {
  readonly day: string;
  /** Flights that left or were cancelled; trips that began. */
  readonly count: number;
  readonly is_final: boolean;
  /** False for a day that only a file's last or stray rows reach. */
  readonly is_covered: boolean;
}

export const CAUSE_COLUMNS = [
  'late_aircraft_delay_min',
  'carrier_delay_min',
  'nas_delay_min',
  'weather_delay_min',
  'security_delay_min',
] as const;

/** Null where the files name no causes. */
export type Causes = Readonly<Record<(typeof CAUSE_COLUMNS)[number], number | null>>;

export interface Punctuality {
  readonly flights: number;
  readonly on_time: number;
  readonly cancelled: number;
  readonly is_final: boolean;
}

export interface Outcomes extends Punctuality, Causes {
  readonly day: string;
  readonly late: number;
  readonly diverted: number;
}

export interface OriginDay {
  readonly airport: string;
  readonly day: string;
  readonly flights: number;
  readonly left_on_time: number;
  readonly cancelled: number;
  readonly median_taxi_out_min: number | null;
  readonly p90_taxi_out_min: number | null;
  readonly aircraft: number;
  readonly is_final: boolean;
}

export interface RouteMonth extends Punctuality, Causes {
  readonly origin: string;
  readonly destination: string;
  readonly airline: string;
  readonly month: string;
  readonly median_delay_min: number | null;
  readonly p90_delay_min: number | null;
}

export interface Spell {
  readonly started_at: string;
  readonly ended_at: string;
  readonly feed: string;
  readonly is_open: boolean;
  readonly time_zone: string;
  /** In the place's own time. */
  readonly first_day: string;
  readonly last_day: string;
}

export interface Disruption extends Spell {
  readonly airport: string;
  readonly flights: number;
  readonly cancelled: number;
  readonly left_late: number;
}

export interface UnusualDemand extends Spell {
  readonly borough: string;
  readonly hours: number;
  readonly departures: number;
  readonly usual: number;
}

export interface ZoneDay {
  readonly borough: string;
  readonly zone: number;
  readonly trips: number;
  readonly miles: number | null;
  readonly fare: number | null;
  readonly tip: number | null;
  readonly total: number | null;
  readonly median_minutes: number | null;
  readonly is_final: boolean;
}

export interface Flow {
  readonly from_borough: string;
  readonly to_borough: string;
  readonly trips: number;
  readonly passengers: number;
  readonly is_final: boolean;
}

export interface AirportName {
  readonly code: string;
  readonly name: string;
  readonly city: string;
  readonly state: string;
  readonly time_zone: string;
  /** Longitude and latitude; null for an airport that is not built in. */
  readonly point: readonly [number, number] | null;
}

export interface DayAnswers {
  days: { readonly flights: readonly DaySize[]; readonly taxi: readonly DaySize[] };
  names: {
    readonly airports: readonly AirportName[];
    readonly airlines: readonly { readonly code: string; readonly name: string }[];
    readonly zones: Readonly<Record<string, string>>;
  };
  'flights/day': {
    readonly days: readonly Outcomes[];
    readonly airlines: readonly (Outcomes & { readonly airline: string })[];
    readonly airports: readonly OriginDay[];
    readonly spells: readonly Disruption[];
  };
  'flights/airport': {
    readonly days: readonly OriginDay[];
    readonly routes: readonly RouteMonth[];
    readonly spells: readonly Disruption[];
  };
  'flights/airline': { readonly days: readonly Outcomes[]; readonly routes: readonly RouteMonth[] };
  'flights/route': { readonly rows: readonly RouteMonth[] };
  'taxi/day': {
    readonly zones: readonly ZoneDay[];
    readonly flows: readonly Flow[];
    readonly spells: readonly UnusualDemand[];
  };
}
