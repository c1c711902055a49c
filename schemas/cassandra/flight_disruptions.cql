-- A spell in which many of an airport's flights were cancelled or left an hour late.
CREATE TABLE IF NOT EXISTS "flight_disruptions" (
  "airport" text,
  "started_at" timestamp,
  "feed" text,
  "ended_at" timestamp,
  "flights" bigint,
  "cancelled" bigint,
  "left_late" bigint,
  "is_open" boolean,
  "time_zone" text,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("airport"), "started_at", "feed")
) WITH comment = 'taxiway version 1';
