-- Flights by state and local day. Only positive delays are summed.
CREATE TABLE IF NOT EXISTS "flight_state_daily" (
  "state" text,
  "day" date,
  "departures" bigint,
  "departure_delay_min" bigint,
  "arrivals" bigint,
  "arrival_delay_min" bigint,
  "cancellations" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("state"), "day")
) WITH comment = 'taxiway version 1';
