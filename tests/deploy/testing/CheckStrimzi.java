import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.strimzi.api.kafka.model.kafka.Kafka;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePool;
import io.strimzi.api.kafka.model.user.KafkaUser;
import java.util.Map;

/** Reads a JSON array of Strimzi resources into Strimzi's classes, and fails on whatever has no place in them. */
class CheckStrimzi {
  static final Map<String, Class<?>> KINDS =
      Map.of("Kafka", Kafka.class, "KafkaNodePool", KafkaNodePool.class, "KafkaUser", KafkaUser.class);

  /** The classes would otherwise put unknown fields aside in silence. */
  static class NoCatchAll extends JacksonAnnotationIntrospector {
    @Override
    public Boolean hasAnySetter(Annotated member) {
      return false;
    }
  }

  public static void main(String[] arguments) throws Exception {
    ObjectMapper mapper = new ObjectMapper().setAnnotationIntrospector(new NoCatchAll());
    for (JsonNode resource : mapper.readTree(System.in)) {
      Class<?> kind = KINDS.get(resource.get("kind").asText());
      String apiVersion = HasMetadata.getApiVersion(kind);
      if (!apiVersion.equals(resource.get("apiVersion").asText())) {
        throw new IllegalArgumentException(kind.getSimpleName() + " must be of " + apiVersion);
      }
      mapper.treeToValue(resource, kind);
    }
  }
}
