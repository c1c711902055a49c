# Three brokers under Strimzi, scaling on lag by KEDA, and a MySQL of your own. Change the image and MYSQL_URL.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: taxiway

resources:
  - ../../base
  - ../../schema-registry
  - kafka.yaml
  - scaling.yaml

# components: [../../components/cassandra]

images:
  - { name: taxiway, newName: registry.example.com/taxiway, newTag: 0.3.0 }

replicas:
  - { name: dashboard, count: 2 }
  - { name: ingest, count: 2 }
  - { name: schema-registry, count: 2 }

configMapGenerator:
  - name: taxiway
    behavior: merge
    literals:
      - MYSQL_URL=mysql://taxiway@mysql.example.com:3306/taxiway
      # The certificate that MySQL makes for itself names no host. If yours does, or its authority signs others', use `verify`.
      - MYSQL_TLS=verify-ca
      # With the namespace, since KEDA reads it too and runs in another.
      - KAFKA_BROKERS=taxiway-kafka-bootstrap.taxiway.svc:9093
      - KAFKA_TLS_CA_FILE=/secrets/kafka-ca/ca.crt
      - KAFKA_SASL_MECHANISM=scram-sha-512
      - KAFKA_SASL_USERNAME=taxiway
      - KAFKA_SASL_PASSWORD_FILE=/secrets/kafka/password
      # Stated, as set-up may run before every broker has joined.
      - TAXIWAY_REPLICAS=3
      - TAXIWAY_PARTITIONS=12
  - name: schema-registry
    behavior: merge
    literals:
      - SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS=taxiway-kafka-bootstrap.taxiway.svc:9093
      - SCHEMA_REGISTRY_KAFKASTORE_SECURITY_PROTOCOL=SASL_SSL
      - SCHEMA_REGISTRY_KAFKASTORE_SASL_MECHANISM=SCRAM-SHA-512
      - SCHEMA_REGISTRY_KAFKASTORE_SSL_TRUSTSTORE_TYPE=PEM
      - SCHEMA_REGISTRY_KAFKASTORE_SSL_TRUSTSTORE_LOCATION=/secrets/kafka-ca/ca.crt
      - SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR=3

patches:
  - path: patches/kafka-login.yaml
    target: { kind: Deployment|Job, labelSelector: app.kubernetes.io/part-of=taxiway }
  - path: patches/mysql-ca.yaml
    target: { kind: Deployment|Job, name: setup|producer|mysql-sink|dashboard }
  - path: patches/registry-login.yaml
  - path: patches/spread.yaml
    target: { kind: Deployment }
  - path: patches/scaler.yaml
    target: { kind: ScaledObject }
