package taxiway.peers.flink;

import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;
import taxiway.peers.work.Settings;

/** The benchmark's work as a Flink job on a mini-cluster in this process. */
public final class FlinkPeer {
  /** Bytes with the number of the partition that they come from, or of the shard that they go to. */
  static final TypeInformation<Tuple2<Integer, byte[]>> NUMBERED_BYTES =
      Types.TUPLE(Types.INT, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);

  public static void main(String[] args) throws Exception {
    Settings settings = new Settings();
    var env = StreamExecutionEnvironment.createLocalEnvironment(settings.parallelism, configuration(settings));
    env.enableCheckpointing(settings.commitMs, CheckpointingMode.EXACTLY_ONCE);
    // Few and large records cross the shuffle, so none should wait for a buffer to fill.
    env.setBufferTimeout(0);
    env.fromSource(source(settings), WatermarkStrategy.noWatermarks(), "events")
        .transform("combine", NUMBERED_BYTES, new CombineOperator(settings))
        .partitionCustom((Integer shard, int shards) -> shard, chunk -> chunk.f0)
        .flatMap(new ShardFunction(settings))
        .sinkTo(anomalySink(settings));
    env.execute(settings.runId);
  }

  private static Configuration configuration(Settings settings) {
    return Configuration.fromMap(
        Map.ofEntries(
            Map.entry("pipeline.object-reuse", "true"),
            // Fails rather than fall back to Kryo.
            Map.entry("pipeline.generic-types", "false"),
            Map.entry("pipeline.auto-watermark-interval", "0"),
            Map.entry("state.backend.type", "hashmap"),
            Map.entry("execution.checkpointing.dir", Path.of(settings.workDir, "checkpoints").toUri().toString()),
            Map.entry("io.tmp.dirs", settings.workDir),
            Map.entry("restart-strategy.type", "none"),
            Map.entry("taskmanager.memory.network.min", "4m"),
            Map.entry("taskmanager.memory.network.max", "4m"),
            Map.entry("taskmanager.memory.managed.size", "0"),
            Map.entry("jobmanager.bind-host", "127.0.0.1"),
            Map.entry("taskmanager.bind-host", "127.0.0.1"),
            Map.entry("rest.bind-address", "127.0.0.1"),
            Map.entry("rest.bind-port", "0")));
  }

  private static KafkaSource<Tuple2<Integer, byte[]>> source(Settings settings) {
    return KafkaSource.<Tuple2<Integer, byte[]>>builder()
        .setBootstrapServers(settings.brokers)
        .setTopics(settings.inputTopic)
        .setGroupId(settings.runId)
        .setStartingOffsets(OffsetsInitializer.earliest())
        .setDeserializer(new PartitionAndValue())
        .setProperties(properties(settings.consumerProperties()))
        .setProperty("isolation.level", "read_committed")
        .setProperty("register.consumer.metrics", "false")
        .build();
  }

  private static KafkaSink<byte[]> anomalySink(Settings settings) {
    return KafkaSink.<byte[]>builder()
        .setBootstrapServers(settings.brokers)
        .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
        .setTransactionalIdPrefix(settings.runId)
        .setRecordSerializer((anomaly, context, timestamp) -> new ProducerRecord<>(settings.anomalyTopic, anomaly))
        .setKafkaProducerConfig(properties(settings.producerProperties()))
        .setProperty("register.producer.metrics", "false")
        .build();
  }

  private static Properties properties(Map<String, Object> entries) {
    Properties properties = new Properties();
    entries.forEach((name, value) -> properties.setProperty(name, value.toString()));
    return properties;
  }
}
