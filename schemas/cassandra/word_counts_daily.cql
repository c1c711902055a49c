-- Words by the UTC day on which they were sent.
CREATE TABLE IF NOT EXISTS "word_counts_daily" (
  "word" text,
  "day" date,
  "count" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("word"), "day")
) WITH comment = 'taxiway version 1';
