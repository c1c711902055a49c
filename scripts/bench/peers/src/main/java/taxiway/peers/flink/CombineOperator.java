package taxiway.peers.flink;

import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import taxiway.peers.work.Combiner;
import taxiway.peers.work.Settings;

/** Runs a combiner, and empties it ahead of each checkpoint's barrier. */
final class CombineOperator extends AbstractStreamOperator<Tuple2<Integer, byte[]>>
    implements OneInputStreamOperator<Tuple2<Integer, byte[]>, Tuple2<Integer, byte[]>> {
  private static final long serialVersionUID = 1;

  private final Settings settings;
  private transient Combiner combiner;

  CombineOperator(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void open() throws Exception {
    super.open();
    combiner = new Combiner(settings, (chunk, shard) -> output.collect(new StreamRecord<>(Tuple2.of(shard, chunk))));
  }

  @Override
  public void processElement(StreamRecord<Tuple2<Integer, byte[]>> record) {
    combiner.accept(record.getValue().f0, record.getValue().f1);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) {
    combiner.flush();
  }
}
