-- As Taxiway 0.1.0 left them on MariaDB 10.11, after a day of synthetic flights.
CREATE TABLE `taxiway_positions` (
  `table_name` varchar(64) NOT NULL,
  `topic` varchar(255) NOT NULL,
  `part` int(11) NOT NULL,
  `position` bigint(20) NOT NULL,
  PRIMARY KEY (`table_name`,`topic`,`part`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin COMMENT='taxiway version 1';
INSERT INTO taxiway_positions VALUES
  ('flight_state_daily', 'flight-state-daily', 0, 6),
  ('flight_state_daily', 'flight-state-daily', 1, 2),
  ('flight_state_daily', 'flight-state-daily', 2, 6),
  ('flight_state_daily', 'flight-state-daily', 3, 4);
CREATE TABLE `flight_state_daily` (
  `state` varchar(64) NOT NULL,
  `day` date NOT NULL,
  `departures` bigint(20) NOT NULL,
  `departure_delay_min` bigint(20) NOT NULL,
  `arrivals` bigint(20) NOT NULL,
  `arrival_delay_min` bigint(20) NOT NULL,
  `cancellations` bigint(20) NOT NULL,
  `revision` bigint(20) NOT NULL,
  `is_final` tinyint(1) NOT NULL,
  PRIMARY KEY (`state`,`day`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin COMMENT='taxiway version 1';
INSERT INTO flight_state_daily VALUES
  ('FL', '2026-12-19', 5, 39, 6, 80, 0, 2, 1),
  ('GA', '2026-12-19', 1, 0, 1, 6, 0, 1, 1),
  ('IL', '2026-12-19', 1, 28, 1, 1, 0, 1, 1),
  ('NC', '2026-12-19', 1, 0, 1, 0, 0, 1, 1),
  ('NE', '2026-12-19', 1, 0, 1, 0, 0, 2, 1),
  ('NJ', '2026-12-19', 1, 1, 0, 0, 0, 2, 1),
  ('NY', '2026-12-19', 2, 19, 2, 0, 0, 2, 1);
