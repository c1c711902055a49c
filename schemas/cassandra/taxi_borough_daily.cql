-- Taxi trips and passengers by borough and New York day.
CREATE TABLE IF NOT EXISTS "taxi_borough_daily" (
  "borough" text,
  "day" date,
  "departures" bigint,
  "arrivals" bigint,
  "passengers_departed" bigint,
  "passengers_arrived" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("borough"), "day")
) WITH comment = 'taxiway version 1';
