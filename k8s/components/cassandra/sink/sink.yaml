apiVersion: apps/v1
kind: Deployment
metadata: { name: cassandra-sink }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: cassandra-sink }
  template:
    metadata:
      labels: { app.kubernetes.io/name: cassandra-sink }
    spec:
      containers:
        - name: taxiway
          args: [service, cassandra-sink]
          resources: { requests: { cpu: 250m, memory: 384Mi }, limits: { memory: 768Mi } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: cassandra-sink }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: cassandra-sink }
---
# To any address, since Cassandra often lies outside the cluster.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: cassandra-clients }
spec:
  podSelector:
    matchExpressions:
      - { key: app.kubernetes.io/name, operator: In, values: [cassandra-sink, setup, producer, dashboard] }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 9042 }]
