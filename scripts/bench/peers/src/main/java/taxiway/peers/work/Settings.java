package taxiway.peers.work;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

/** What peers.ts passes: places in the environment, tuning in system properties. */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1;

  public final String brokers = variable("PEER_BROKERS");
  public final String registryUrl = variable("PEER_REGISTRY_URL");
  public final String inputTopic = variable("PEER_INPUT_TOPIC");
  public final String anomalyTopic = variable("PEER_ANOMALY_TOPIC");
  public final String runId = variable("PEER_RUN_ID");
  public final String workDir = variable("PEER_WORK_DIR");
  public final int parallelism = Integer.getInteger("peer.parallelism");
  public final int commitMs = Integer.getInteger("peer.commitMs");
  final int pollRecords = Integer.getInteger("peer.pollRecords");
  public final String jdbcUrl = variable("PEER_JDBC_URL");
  public final String database = variable("PEER_MYSQL_DATABASE");
  public final String user = variable("PEER_MYSQL_USER");
  public final String password = variable("PEER_MYSQL_PASSWORD");
  public final String airportsCsv = variable("PEER_AIRPORTS_CSV");
  final int inputPartitions;

  /** Asks the broker how many partitions the input has, and creates the anomaly topic if it is missing. */
  public Settings() throws ExecutionException, InterruptedException {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", brokers))) {
      var topics = admin.listTopics().names().get();
      if (!topics.contains(inputTopic)) throw new IllegalArgumentException("There is no topic " + inputTopic);
      inputPartitions =
          admin.describeTopics(List.of(inputTopic)).allTopicNames().get().get(inputTopic).partitions().size();
      if (!topics.contains(anomalyTopic)) {
        admin.createTopics(List.of(new NewTopic(anomalyTopic, Optional.of(1), Optional.empty()))).all().get();
      }
    }
  }

  public Map<String, Object> consumerProperties() {
    return Map.of(
        "max.partition.fetch.bytes", 1024 * 1024,
        "max.poll.records", pollRecords,
        "fetch.max.wait.ms", "20",
        "receive.buffer.bytes", "-1",
        "check.crcs", "false",
        "enable.metrics.push", false);
  }

  public Map<String, Object> producerProperties() {
    return Map.of(
        "batch.size", "262144",
        "linger.ms", "50",
        "send.buffer.bytes", "-1",
        "transaction.timeout.ms", "60000",
        "enable.metrics.push", false);
  }

  private static String variable(String name) {
    return Objects.requireNonNull(System.getenv(name), name + " is not set");
  }
}
