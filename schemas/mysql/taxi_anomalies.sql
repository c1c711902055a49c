-- A window in which at least --taxi-people more passengers left a borough than came to it.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `taxi_anomalies` (
  `borough` VARCHAR(64) NOT NULL,
  `window_start` DATETIME(3) NOT NULL,
  `feed` VARCHAR(64) NOT NULL,
  `window_end` DATETIME(3) NOT NULL,
  `passengers_departed` BIGINT NOT NULL,
  `passengers_arrived` BIGINT NOT NULL,
  `difference` BIGINT NOT NULL,
  PRIMARY KEY (`borough`, `window_start`, `feed`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
