-- Words by the UTC day on which they were sent.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `word_counts_daily` (
  `word` VARCHAR(64) NOT NULL,
  `day` DATE NOT NULL,
  `count` BIGINT NOT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`word`, `day`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
