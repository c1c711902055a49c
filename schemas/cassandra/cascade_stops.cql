-- An inner stop of a cascade: an airport that handed a delay on.
CREATE TABLE IF NOT EXISTS "cascade_stops" (
  "tail_number" text,
  "started_at" timestamp,
  "feed" text,
  "stop" bigint,
  "year" bigint,
  "airport" text,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("tail_number"), "started_at", "feed", "stop")
) WITH comment = 'taxiway version 1';
