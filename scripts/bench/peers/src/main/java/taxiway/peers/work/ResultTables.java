package taxiway.peers.work;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import taxiway.Surge;

/** Creates the two result tables, and upserts rows into them in batches. */
public final class ResultTables implements AutoCloseable {
  private static final int BATCH_ROWS = 1000;

  private static final String CREATE_DAILY =
      """
      CREATE TABLE IF NOT EXISTS flight_state_daily (
        state VARCHAR(16) NOT NULL, day DATE NOT NULL,
        departures BIGINT NOT NULL, departure_delay_min BIGINT NOT NULL,
        arrivals BIGINT NOT NULL, arrival_delay_min BIGINT NOT NULL, cancellations BIGINT NOT NULL,
        revision BIGINT NOT NULL DEFAULT 1, is_final BOOLEAN NOT NULL DEFAULT TRUE,
        PRIMARY KEY (state, day)
      ) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin""";
  private static final String CREATE_ANOMALIES =
      """
      CREATE TABLE IF NOT EXISTS flight_anomalies (
        feed VARCHAR(128) NOT NULL, rule VARCHAR(16) NOT NULL, airport VARCHAR(16) NOT NULL,
        window_start DATETIME NOT NULL, window_end DATETIME NOT NULL,
        airport_name VARCHAR(255) NOT NULL, city VARCHAR(255) NOT NULL, state VARCHAR(16) NOT NULL,
        arriving INT NOT NULL, heading INT NOT NULL,
        PRIMARY KEY (feed, rule, airport, window_start)
      ) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin""";
  private static final String UPSERT_DAILY =
      """
      INSERT INTO flight_state_daily
        (state, day, departures, departure_delay_min, arrivals, arrival_delay_min, cancellations)
      VALUES (?, ?, ?, ?, ?, ?, ?)
      ON DUPLICATE KEY UPDATE departures = VALUES(departures), departure_delay_min = VALUES(departure_delay_min),
        arrivals = VALUES(arrivals), arrival_delay_min = VALUES(arrival_delay_min),
        cancellations = VALUES(cancellations)""";
  private static final String UPSERT_ANOMALY =
      """
      INSERT INTO flight_anomalies
        (feed, rule, airport, window_start, window_end, airport_name, city, state, arriving, heading)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
      ON DUPLICATE KEY UPDATE arriving = VALUES(arriving), heading = VALUES(heading)""";

  private final String feed;
  private final Connection connection;
  private final List<Object[]> dailyRows = new ArrayList<>();
  private final List<Object[]> anomalyRows = new ArrayList<>();

  public ResultTables(Settings settings) {
    feed = settings.runId;
    try {
      connection = DriverManager.getConnection(settings.jdbcUrl, settings.user, settings.password);
      connection.setCatalog(settings.database);
      try (Statement statement = connection.createStatement()) {
        statement.execute(CREATE_DAILY);
        statement.execute(CREATE_ANOMALIES);
      }
      connection.setAutoCommit(false);
    } catch (SQLException cause) {
      throw new IllegalStateException("Cannot create the result tables in " + settings.database, cause);
    }
  }

  void add(String state, DayTotals row) {
    Object[] values = new Object[2 + DayTotals.FIGURES];
    values[0] = state;
    values[1] = LocalDate.ofEpochDay(row.day).toString();
    for (int at = 0; at < DayTotals.FIGURES; at++) values[2 + at] = row.figures[at];
    add(dailyRows, values);
  }

  void add(Surge surge) {
    add(anomalyRows, feed, "surge", surge.getAirport(), utc(surge.getWindowStart()), utc(surge.getWindowEnd()),
        surge.getAirportName(), surge.getCity(), surge.getState(), surge.getArriving(), surge.getHeading());
  }

  void flush() {
    try {
      upsert(UPSERT_DAILY, dailyRows);
      upsert(UPSERT_ANOMALY, anomalyRows);
      connection.commit();
    } catch (SQLException cause) {
      throw new IllegalStateException("Cannot write the results", cause);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException cause) {
      throw new IllegalStateException("Cannot close the connection to MySQL", cause);
    }
  }

  private void add(List<Object[]> rows, Object... values) {
    rows.add(values);
    if (dailyRows.size() + anomalyRows.size() >= BATCH_ROWS) flush();
  }

  private void upsert(String sql, List<Object[]> rows) throws SQLException {
    if (rows.isEmpty()) return;
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (Object[] row : rows) {
        // The typed setters skip the driver's search for a codec.
        for (int at = 0; at < row.length; at++) {
          if (row[at] instanceof Number number) statement.setLong(at + 1, number.longValue());
          else statement.setString(at + 1, row[at].toString());
        }
        statement.addBatch();
      }
      statement.executeBatch();
    }
    rows.clear();
  }

  private static LocalDateTime utc(long timeMs) {
    return LocalDateTime.ofEpochSecond(Math.floorDiv(timeMs, 1000), 0, ZoneOffset.UTC);
  }
}
