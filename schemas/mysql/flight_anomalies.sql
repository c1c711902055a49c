-- A window in which at least --flight-planes flights are due at one airport.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `flight_anomalies` (
  `rule` VARCHAR(64) NOT NULL,
  `airport` VARCHAR(64) NOT NULL,
  `window_start` DATETIME(3) NOT NULL,
  `feed` VARCHAR(64) NOT NULL,
  `window_end` DATETIME(3) NOT NULL,
  `airport_name` MEDIUMTEXT NOT NULL,
  `city` MEDIUMTEXT NOT NULL,
  `state` MEDIUMTEXT NOT NULL,
  `arriving` BIGINT NOT NULL,
  `heading` BIGINT NOT NULL,
  PRIMARY KEY (`rule`, `airport`, `window_start`, `feed`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
