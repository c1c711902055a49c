-- Two or more legs in a row on which one aircraft arrived late.
CREATE TABLE IF NOT EXISTS "flight_cascades" (
  "tail_number" text,
  "started_at" timestamp,
  "feed" text,
  "legs" bigint,
  "route" text,
  "delays_min" text,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("tail_number"), "started_at", "feed")
) WITH comment = 'taxiway version 1';
