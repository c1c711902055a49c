-- A window in which at least --flight-planes flights are due at one airport.
CREATE TABLE IF NOT EXISTS "flight_anomalies" (
  "rule" text,
  "airport" text,
  "window_start" timestamp,
  "feed" text,
  "window_end" timestamp,
  "airport_name" text,
  "city" text,
  "state" text,
  "arriving" bigint,
  "heading" bigint,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("rule", "airport"), "window_start", "feed")
) WITH comment = 'taxiway version 1';
