apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata: { name: taxiway }
spec:
  kafka:
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication: { type: scram-sha-512 }
        networkPolicyPeers:
          - podSelector: { matchLabels: { app.kubernetes.io/part-of: taxiway } }
          - podSelector: { matchLabels: { app.kubernetes.io/name: schema-registry } }
          - namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: keda } }
          - namespaceSelector: { matchLabels: { taxiway/kafka: allowed } }
    config:
      auto.create.topics.enable: false
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      transaction.state.log.replication.factor: 3
      transaction.state.log.min.isr: 2
  # No topic operator: Taxiway makes its own topics.
  entityOperator:
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: { strimzi.io/cluster: taxiway }
spec:
  replicas: 3
  roles: [controller, broker]
  storage:
    type: jbod
    volumes:
      - { id: 0, type: persistent-claim, size: 100Gi, kraftMetadata: shared, deleteClaim: false }
  resources: { requests: { cpu: "1", memory: 4Gi }, limits: { memory: 4Gi } }
  jvmOptions: { -Xms: 1g, -Xmx: 1g }
  template:
    pod:
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector: { matchLabels: { strimzi.io/name: taxiway-kafka } }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: taxiway
  labels: { strimzi.io/cluster: taxiway }
spec:
  authentication: { type: scram-sha-512 }
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: schema-registry
  labels: { strimzi.io/cluster: taxiway }
spec:
  authentication: { type: scram-sha-512 }
