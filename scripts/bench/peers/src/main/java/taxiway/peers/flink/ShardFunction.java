package taxiway.peers.flink;

import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.util.Collector;
import taxiway.peers.work.Settings;
import taxiway.peers.work.Shard;

/** Runs a shard on the heap, and serializes it only for a checkpoint. */
final class ShardFunction extends RichFlatMapFunction<Tuple2<Integer, byte[]>, byte[]> implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final Settings settings;
  private transient ListState<byte[]> saved;
  private transient Shard shard;

  ShardFunction(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    var descriptor = new ListStateDescriptor<>("open-windows", BytePrimitiveArraySerializer.INSTANCE);
    saved = context.getOperatorStateStore().getListState(descriptor);
    shard = new Shard(settings, saved.get());
  }

  @Override
  public void flatMap(Tuple2<Integer, byte[]> chunk, Collector<byte[]> anomalies) {
    shard.accept(chunk.f1, anomalies::collect);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.update(shard.save());
  }

  @Override
  public void close() {
    if (shard != null) shard.close();
  }
}
