-- Punctuality of departures, minutes from gate to take-off and distinct aircraft, by airport and flight's date.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `on_time_by_origin` (
  `airport` VARCHAR(64) NOT NULL,
  `day` DATE NOT NULL,
  `flights` BIGINT NOT NULL,
  `left_on_time` BIGINT NOT NULL,
  `cancelled` BIGINT NOT NULL,
  `median_taxi_out_min` BIGINT NULL,
  `p90_taxi_out_min` BIGINT NULL,
  `aircraft` BIGINT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`airport`, `day`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
