-- Punctuality of departures, minutes from gate to take-off and distinct aircraft, by airport and flight's date.
CREATE TABLE IF NOT EXISTS "on_time_by_origin" (
  "airport" text,
  "day" date,
  "flights" bigint,
  "left_on_time" bigint,
  "cancelled" bigint,
  "median_taxi_out_min" bigint,
  "p90_taxi_out_min" bigint,
  "aircraft" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("airport"), "day")
) WITH comment = 'taxiway version 1';
