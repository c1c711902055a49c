-- Trips and passengers from borough to borough, by New York day of the pick-up.
CREATE TABLE IF NOT EXISTS "taxi_flows" (
  "from_borough" text,
  "to_borough" text,
  "day" date,
  "trips" bigint,
  "passengers" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("from_borough", "to_borough"), "day")
) WITH comment = 'taxiway version 1';
