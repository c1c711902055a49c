-- A window in which at least --taxi-people more passengers left a borough than came to it.
CREATE TABLE IF NOT EXISTS "taxi_anomalies" (
  "borough" text,
  "window_start" timestamp,
  "feed" text,
  "window_end" timestamp,
  "passengers_departed" bigint,
  "passengers_arrived" bigint,
  "difference" bigint,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("borough"), "window_start", "feed")
) WITH comment = 'taxiway version 1';
