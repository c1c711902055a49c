-- A spell of hours in which a borough had twice its usual departures, or half of them. It needs three earlier weeks.
CREATE TABLE IF NOT EXISTS "taxi_unusual" (
  "borough" text,
  "started_at" timestamp,
  "feed" text,
  "ended_at" timestamp,
  "hours" bigint,
  "departures" bigint,
  "usual" bigint,
  "is_open" boolean,
  "time_zone" text,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("borough"), "started_at", "feed")
) WITH comment = 'taxiway version 1';
