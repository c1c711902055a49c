-- Taxi trips that start or end at each JFK terminal, by hour.
CREATE TABLE IF NOT EXISTS "jfk_terminal_hourly" (
  "hour_start" timestamp,
  "terminal" bigint,
  "local_hour" bigint,
  "visits" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("hour_start"), "terminal")
) WITH comment = 'taxiway version 1';
