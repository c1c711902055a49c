-- Taxi trips that start or end at each JFK terminal, by hour.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `jfk_terminal_hourly` (
  `hour_start` DATETIME(3) NOT NULL,
  `terminal` BIGINT NOT NULL,
  `local_hour` BIGINT NOT NULL,
  `visits` BIGINT NOT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`hour_start`, `terminal`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
