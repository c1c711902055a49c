-- Punctuality and signed arrival delays by route, airline and month of the flight's date.
CREATE TABLE IF NOT EXISTS "on_time_by_route" (
  "origin" text,
  "destination" text,
  "airline" text,
  "month" text,
  "flights" bigint,
  "on_time" bigint,
  "cancelled" bigint,
  "median_delay_min" bigint,
  "p90_delay_min" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("origin"), "destination", "airline", "month")
) WITH comment = 'taxiway version 1';
