-- Taxi trips and passengers by borough and New York day.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `taxi_borough_daily` (
  `borough` VARCHAR(64) NOT NULL,
  `day` DATE NOT NULL,
  `departures` BIGINT NOT NULL,
  `arrivals` BIGINT NOT NULL,
  `passengers_departed` BIGINT NOT NULL,
  `passengers_arrived` BIGINT NOT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`borough`, `day`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
