-- The benchmark's work in Flink SQL. FlinkSqlPeer fills in the places, and runs the inserts as one job.

CREATE TABLE flight_events (
  kind STRING NOT NULL, `time` BIGINT NOT NULL, flight STRING NOT NULL, tailNumber STRING NOT NULL,
  origin STRING NOT NULL, destination STRING NOT NULL,
  scheduledDeparture BIGINT NOT NULL, scheduledArrival BIGINT NOT NULL,
  happened AS TO_TIMESTAMP_LTZ(`time`, 3),
  -- A mark says that its partition has no more events before its time.
  WATERMARK FOR happened AS CASE WHEN kind = 'MARK' THEN happened - INTERVAL '0.001' SECOND END
) WITH (
  'connector' = 'kafka', 'topic' = '${inputTopic}',
  'properties.bootstrap.servers' = '${brokers}', 'properties.group.id' = '${runId}',
  'properties.isolation.level' = 'read_committed', 'properties.register.consumer.metrics' = 'false',
  ${consumerProperties},
  'scan.startup.mode' = 'earliest-offset', 'scan.bounded.mode' = 'latest-offset',
  'format' = 'avro-confluent', 'avro-confluent.url' = '${registryUrl}',
  -- Only the fields in use, so that Avro skips the others.
  'avro-confluent.schema' = '{"type": "record", "name": "taxiway.FlightEvent", "fields": [
    {"name": "kind", "type":
      {"type": "enum", "name": "FlightEventKind", "symbols": ["DEPARTURE", "ARRIVAL", "CANCELLATION", "MARK"]}},
    {"name": "time", "type": "long"}, {"name": "flight", "type": "string"}, {"name": "tailNumber", "type": "string"},
    {"name": "origin", "type": "string"}, {"name": "destination", "type": "string"},
    {"name": "scheduledDeparture", "type": "long"}, {"name": "scheduledArrival", "type": "long"}]}'
);

CREATE TABLE flight_state_daily (
  state STRING, `day` DATE, departures BIGINT, departure_delay_min BIGINT,
  arrivals BIGINT, arrival_delay_min BIGINT, cancellations BIGINT,
  PRIMARY KEY (state, `day`) NOT ENFORCED
) WITH (${mysql}, 'table-name' = 'flight_state_daily');

CREATE TABLE flight_anomalies (
  feed STRING, `rule` STRING, airport STRING, window_start TIMESTAMP(3), window_end TIMESTAMP(3),
  airport_name STRING, city STRING, state STRING, arriving BIGINT, heading BIGINT,
  PRIMARY KEY (feed, `rule`, airport, window_start) NOT ENFORCED
) WITH (${mysql}, 'table-name' = 'flight_anomalies');

CREATE TABLE anomaly_topic (
  airport STRING, window_start TIMESTAMP(3), window_end TIMESTAMP(3),
  airport_name STRING, city STRING, state STRING, arriving BIGINT, heading BIGINT
) WITH (
  'connector' = 'kafka', 'topic' = '${anomalyTopic}', 'properties.bootstrap.servers' = '${brokers}',
  ${producerProperties},
  'sink.delivery-guarantee' = 'exactly-once', 'sink.transactional-id-prefix' = '${runId}',
  'format' = 'avro-confluent', 'avro-confluent.url' = '${registryUrl}'
);

CREATE VIEW events AS SELECT * FROM flight_events WHERE kind <> 'MARK';

CREATE VIEW placed AS
SELECT kind, `time`, IF(kind = 'ARRIVAL', destination, origin) AS place,
  GREATEST(0, (`time` - IF(kind = 'ARRIVAL', scheduledArrival, scheduledDeparture)) / 60000) AS delay_min
FROM events;

-- A flight that was due over half an hour ago counts in no window, and is dropped before it is copied into six.
CREATE VIEW sightings AS
SELECT happened, destination, CAST(TO_TIMESTAMP_LTZ(scheduledArrival, 3) AS TIMESTAMP(3)) AS due,
  CONCAT_WS(' ', flight, tailNumber, origin, CAST(scheduledDeparture AS STRING)) AS flight_id
FROM events WHERE kind <> 'CANCELLATION' AND scheduledArrival > `time` - 1800000;

CREATE VIEW surges AS
SELECT destination AS airport, window_start, window_end, name_of(destination) AS airport_name,
  city_of(destination) AS city, state_of(destination) AS state, arriving, heading
FROM (
  SELECT destination, window_start, window_end,
    COUNT(DISTINCT flight_id) FILTER (WHERE due <= window_end) AS arriving, COUNT(DISTINCT flight_id) AS heading
  FROM TABLE(HOP(TABLE sightings, DESCRIPTOR(happened), INTERVAL '10' MINUTE, INTERVAL '60' MINUTE))
  WHERE due >= window_start + INTERVAL '30' MINUTE
  GROUP BY destination, window_start, window_end
) WHERE arriving >= 30;

-- A local day is no window of Flink's, as it differs by airport. So its row is updated with each mini-batch.
INSERT INTO flight_state_daily
SELECT state, `day`,
  COUNT(*) FILTER (WHERE kind = 'DEPARTURE'), COALESCE(SUM(delay_min) FILTER (WHERE kind = 'DEPARTURE'), 0),
  COUNT(*) FILTER (WHERE kind = 'ARRIVAL'), COALESCE(SUM(delay_min) FILTER (WHERE kind = 'ARRIVAL'), 0),
  COUNT(*) FILTER (WHERE kind = 'CANCELLATION')
FROM (SELECT kind, delay_min, state_of(place) AS state, local_day(place, `time`) AS `day` FROM placed)
GROUP BY state, `day`;

INSERT INTO flight_anomalies SELECT '${runId}', 'surge', surges.* FROM surges;

INSERT INTO anomaly_topic SELECT * FROM surges;
