package taxiway.peers.streams;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.Stores;
import taxiway.peers.work.Settings;

/** The benchmark's work as a Kafka Streams application. */
public final class StreamsPeer {
  public static void main(String[] args) throws Exception {
    Settings settings = new Settings();
    KafkaStreams streams = new KafkaStreams(topology(settings), config(settings));
    Thread stop = new Thread(() -> streams.close(Duration.ofSeconds(10)));
    Runtime.getRuntime().addShutdownHook(stop);
    streams.setStateListener(
        (state, previous) -> {
          if (state == KafkaStreams.State.ERROR) Runtime.getRuntime().halt(1);
        });
    streams.start();
  }

  private static Topology topology(Settings settings) {
    StreamsBuilder builder = new StreamsBuilder()
        .addStateStore(CommitHook.builder(CombineProcessor.HOOK))
        .addStateStore(CommitHook.builder(ShardProcessor.HOOK))
        .addStateStore(
            Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(ShardProcessor.STORE), Serdes.Integer(), Serdes.ByteArray()));
    var byShard = Repartitioned.with(Serdes.Integer(), Serdes.ByteArray())
        .withName("partials")
        .withNumberOfPartitions(settings.parallelism)
        .withStreamPartitioner((topic, shard, chunk, shards) -> Optional.of(Set.of(shard)));
    builder.stream(settings.inputTopic, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
        .process(() -> new CombineProcessor(settings), CombineProcessor.HOOK)
        .repartition(byShard)
        .process(() -> new ShardProcessor(settings), ShardProcessor.HOOK, ShardProcessor.STORE)
        .to(settings.anomalyTopic, Produced.with(Serdes.Integer(), Serdes.ByteArray()));
    return builder.build();
  }

  private static StreamsConfig config(Settings settings) {
    Map<String, Object> config = new HashMap<>();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, settings.runId);
    config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, settings.brokers);
    config.put(StreamsConfig.STATE_DIR_CONFIG, settings.workDir);
    // This also makes the consumers read_committed.
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, settings.parallelism);
    config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, settings.commitMs);
    config.put(StreamsConfig.POLL_MS_CONFIG, 10);
    // A task with more waiting than this is paused, which would hold up its next fetch.
    config.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 20_000);
    config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
    config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 0);
    config.put(StreamsConfig.ENABLE_METRICS_PUSH_CONFIG, false);
    settings.consumerProperties().forEach((name, value) -> config.put(StreamsConfig.consumerPrefix(name), value));
    settings.producerProperties().forEach((name, value) -> config.put(StreamsConfig.producerPrefix(name), value));
    return new StreamsConfig(config);
  }
}
