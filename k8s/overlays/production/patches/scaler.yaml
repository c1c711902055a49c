- { op: add, path: /spec/minReplicaCount, value: 2 }
# TAXIWAY_PARTITIONS: more replicas would find nothing of a pipeline left to do.
- { op: add, path: /spec/maxReplicaCount, value: 12 }
- op: add
  path: /spec/advanced
  value:
    horizontalPodAutoscalerConfig:
      behavior:
        # Each change moves partitions, whose state must then be restored.
        scaleUp: { stabilizationWindowSeconds: 60 }
        scaleDown: { stabilizationWindowSeconds: 600 }
- { op: add, path: /spec/triggers/0/type, value: kafka }
- { op: add, path: /spec/triggers/0/authenticationRef, value: { name: kafka } }
- { op: add, path: /spec/triggers/0/metadata/bootstrapServersFromEnv, value: KAFKA_BROKERS }
- { op: add, path: /spec/triggers/0/metadata/tls, value: enable }
- { op: add, path: /spec/triggers/0/metadata/sasl, value: scram_sha512 }
- { op: add, path: /spec/triggers/0/metadata/offsetResetPolicy, value: earliest }
# The protocol to speak. The default, 1.0.0, is older than Kafka 4 supports.
- { op: add, path: /spec/triggers/0/metadata/version, value: 3.6.0 }
