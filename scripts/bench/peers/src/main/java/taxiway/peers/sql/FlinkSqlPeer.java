package taxiway.peers.sql;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.TableEnvironment;
import taxiway.peers.work.ResultTables;
import taxiway.peers.work.Settings;

/** Runs work.sql on a mini-cluster in this process, with the settings that Flink's tuning guide advises. */
public final class FlinkSqlPeer {
  public static void main(String[] args) throws Exception {
    Settings settings = new Settings();
    // The JDBC connector creates no tables.
    new ResultTables(settings).close();
    TableEnvironment tables = TableEnvironment.create(configuration(settings));
    tables.getConfig().addJobParameter("airports", settings.airportsCsv);
    tables.createTemporarySystemFunction("name_of", AirportFunction.NameOf.class);
    tables.createTemporarySystemFunction("city_of", AirportFunction.CityOf.class);
    tables.createTemporarySystemFunction("state_of", AirportFunction.StateOf.class);
    tables.createTemporarySystemFunction("local_day", AirportFunction.LocalDay.class);
    var inserts = tables.createStatementSet();
    for (String statement : script(settings).split(";\n")) {
      if (statement.contains("INSERT INTO")) inserts.addInsertSql(statement);
      else tables.executeSql(statement);
    }
    inserts.execute().await();
    System.out.println("last-row " + System.currentTimeMillis());
    // The benchmark still has to read what this process used.
    Thread.currentThread().join();
  }

  private static Configuration configuration(Settings settings) {
    return Configuration.fromMap(
        Map.ofEntries(
            Map.entry("table.exec.mini-batch.enabled", "true"),
            Map.entry("table.exec.mini-batch.allow-latency", "1 s"),
            Map.entry("table.exec.mini-batch.size", "50000"),
            Map.entry("table.optimizer.agg-phase-strategy", "TWO_PHASE"),
            Map.entry("table.exec.sink.upsert-materialize", "NONE"),
            Map.entry("table.local-time-zone", "UTC"),
            Map.entry("parallelism.default", String.valueOf(settings.parallelism)),
            Map.entry("pipeline.object-reuse", "true"),
            Map.entry("state.backend.type", "hashmap"),
            Map.entry("execution.checkpointing.interval", settings.commitMs + " ms"),
            Map.entry("execution.checkpointing.dir", Path.of(settings.workDir, "checkpoints").toUri().toString()),
            Map.entry("io.tmp.dirs", settings.workDir),
            Map.entry("restart-strategy.type", "none"),
            Map.entry("jobmanager.bind-host", "127.0.0.1"),
            Map.entry("taskmanager.bind-host", "127.0.0.1"),
            Map.entry("rest.bind-address", "127.0.0.1"),
            Map.entry("rest.bind-port", "0")));
  }

  private static String script(Settings settings) throws IOException {
    // Flink picks its dialect by the scheme, which MariaDB's driver then has to be told to take.
    String url =
        settings.jdbcUrl.replace("jdbc:mariadb:", "jdbc:mysql:").replace("/?", "/" + settings.database + "?permitMysqlScheme&");
    Map<String, Object> mysql =
        Map.of(
            "connector", "jdbc",
            "driver", "org.mariadb.jdbc.Driver",
            "url", url,
            "username", settings.user,
            "password", settings.password,
            "sink.buffer-flush.max-rows", 1000);
    Map<String, String> places =
        Map.of(
            "brokers", settings.brokers,
            "registryUrl", settings.registryUrl,
            "inputTopic", settings.inputTopic,
            "anomalyTopic", settings.anomalyTopic,
            "runId", settings.runId,
            "mysql", options("", mysql),
            "consumerProperties", options("properties.", settings.consumerProperties()),
            "producerProperties", options("properties.", settings.producerProperties()));
    try (var file = FlinkSqlPeer.class.getResourceAsStream("/work.sql")) {
      return Pattern.compile("\\$\\{(\\w+)}")
          .matcher(new String(file.readAllBytes(), StandardCharsets.UTF_8))
          .replaceAll(place -> Matcher.quoteReplacement(places.get(place.group(1))));
    }
  }

  private static String options(String prefix, Map<String, Object> values) {
    return values.entrySet().stream()
        .map(entry -> "'%s%s' = '%s'".formatted(prefix, entry.getKey(), entry.getValue().toString().replace("'", "''")))
        .collect(Collectors.joining(", "));
  }
}
