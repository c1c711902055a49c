# Confluent's Schema Registry, which both overlays run.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources: [schema-registry.yaml]

configMapGenerator:
  - name: schema-registry
    literals:
      - SCHEMA_REGISTRY_LISTENERS=http://0.0.0.0:8081
      - SCHEMA_REGISTRY_HEAP_OPTS=-Xmx384m
      - SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS=kafka:9092
      - SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR=1
