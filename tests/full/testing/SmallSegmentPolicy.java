import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Refuses small segments, as managed clusters do. Run as a program, it lists Kafka's error codes. */
public class SmallSegmentPolicy implements CreateTopicPolicy {
  @Override
  public void validate(RequestMetadata request) {
    if (request.topic().startsWith("forbidden")) throw new PolicyViolationException("Ask the platform team first");
    String bytes = request.configs().get("segment.bytes");
    if (bytes != null && Long.parseLong(bytes) < 50 << 20) {
      throw new PolicyViolationException("segment.bytes must be at least 52428800");
    }
  }

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}

  public static void main(String[] arguments) {
    for (Errors error : Errors.values()) {
      System.out.println(error.code() + " " + error.name() + " " + (error.exception() instanceof RetriableException));
    }
  }
}
