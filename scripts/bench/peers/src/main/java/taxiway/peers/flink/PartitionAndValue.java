package taxiway.peers.flink;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Hands each record to the chained combiner in one reused tuple. */
final class PartitionAndValue implements KafkaRecordDeserializationSchema<Tuple2<Integer, byte[]>> {
  private static final long serialVersionUID = 1;

  private final Tuple2<Integer, byte[]> reused = new Tuple2<>();

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Tuple2<Integer, byte[]>> out) {
    reused.setFields(record.partition(), record.value());
    out.collect(reused);
  }

  @Override
  public TypeInformation<Tuple2<Integer, byte[]>> getProducedType() {
    return FlinkPeer.NUMBERED_BYTES;
  }
}
