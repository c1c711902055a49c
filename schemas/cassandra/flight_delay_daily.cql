-- Signed delays of the flights that arrived on a day, by weekday of scheduled departure and age of the plane.
CREATE TABLE IF NOT EXISTS "flight_delay_daily" (
  "day" date,
  "weekday" bigint,
  "plane_age" text,
  "flights" bigint,
  "elapsed_delay_min" bigint,
  "arrival_delay_min" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("day"), "weekday", "plane_age")
) WITH comment = 'taxiway version 1';
