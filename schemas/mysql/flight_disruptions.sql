-- A spell in which many of an airport's flights were cancelled or left an hour late.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `flight_disruptions` (
  `airport` VARCHAR(64) NOT NULL,
  `started_at` DATETIME(3) NOT NULL,
  `feed` VARCHAR(64) NOT NULL,
  `ended_at` DATETIME(3) NOT NULL,
  `flights` BIGINT NOT NULL,
  `cancelled` BIGINT NOT NULL,
  `left_late` BIGINT NOT NULL,
  `is_open` BOOLEAN NOT NULL,
  `time_zone` MEDIUMTEXT NOT NULL,
  PRIMARY KEY (`airport`, `started_at`, `feed`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
