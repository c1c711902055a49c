-- Signed delays of the flights that arrived on a day, by weekday of scheduled departure and age of the plane.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `flight_delay_daily` (
  `day` DATE NOT NULL,
  `weekday` BIGINT NOT NULL,
  `plane_age` VARCHAR(64) NOT NULL,
  `flights` BIGINT NOT NULL,
  `elapsed_delay_min` BIGINT NOT NULL,
  `arrival_delay_min` BIGINT NOT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`day`, `weekday`, `plane_age`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
