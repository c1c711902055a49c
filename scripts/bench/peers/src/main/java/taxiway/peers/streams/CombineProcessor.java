package taxiway.peers.streams;

import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import taxiway.peers.work.Combiner;
import taxiway.peers.work.Settings;

/** Runs a combiner for one input partition, and empties it into each transaction. */
final class CombineProcessor implements Processor<byte[], byte[], Integer, byte[]> {
  static final String HOOK = "combine-commit";

  private final Settings settings;
  private ProcessorContext<Integer, byte[]> context;
  private Combiner combiner;
  private int partition;

  CombineProcessor(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void init(ProcessorContext<Integer, byte[]> context) {
    this.context = context;
    partition = context.taskId().partition();
    combiner = new Combiner(
        settings, (chunk, shard) -> context.forward(new Record<>(shard, chunk, context.currentSystemTimeMs())));
    CommitHook.register(context, HOOK, combiner::flush);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    combiner.accept(partition, record.value());
    // The shards read only what is committed, and should not wait out the interval for the last of it.
    if (combiner.hasEnded()) context.commit();
  }
}
