-- Punctuality and causes of delay by airline and flight's date.
CREATE TABLE IF NOT EXISTS "on_time_by_airline" (
  "airline" text,
  "day" date,
  "flights" bigint,
  "on_time" bigint,
  "late" bigint,
  "cancelled" bigint,
  "diverted" bigint,
  "carrier_delay_min" bigint,
  "weather_delay_min" bigint,
  "nas_delay_min" bigint,
  "security_delay_min" bigint,
  "late_aircraft_delay_min" bigint,
  "revision" bigint,
  "is_final" boolean,
  "taxiway_epoch" bigint,
  PRIMARY KEY (("airline"), "day")
) WITH comment = 'taxiway version 1';
