-- Punctuality and causes of delay by airline and flight's date.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `on_time_by_airline` (
  `airline` VARCHAR(64) NOT NULL,
  `day` DATE NOT NULL,
  `flights` BIGINT NOT NULL,
  `on_time` BIGINT NOT NULL,
  `late` BIGINT NOT NULL,
  `cancelled` BIGINT NOT NULL,
  `diverted` BIGINT NOT NULL,
  `carrier_delay_min` BIGINT NULL,
  `weather_delay_min` BIGINT NULL,
  `nas_delay_min` BIGINT NULL,
  `security_delay_min` BIGINT NULL,
  `late_aircraft_delay_min` BIGINT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`airline`, `day`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
