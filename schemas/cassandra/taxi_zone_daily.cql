-- Trips, distances and money by zone and New York day of the pick-up. The zone is 0 where a trip has no zone id.
CREATE TABLE IF NOT EXISTS "taxi_zone_daily" (
  "borough" text,
  "zone" bigint,
  "day" date,
  "trips" bigint,
  "miles" decimal,
  "fare" decimal,
  "tip" decimal,
  "total" decimal,
  "median_minutes" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("borough", "zone"), "day")
) WITH comment = 'taxiway version 1';
