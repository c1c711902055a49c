# Taxiway's pods may call DNS and their servers, and may be called only from namespaces that are labelled for it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: taxiway }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/part-of: taxiway }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { taxiway/metrics: allowed }
      ports: [{ port: 8080 }]
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    # Kafka, plain or with TLS, and the schema registry, in this namespace.
    - to: [{ podSelector: {} }]
      ports: [{ port: 9092 }, { port: 9093 }, { port: 8081 }]
---
# To any address, since MySQL often lies outside the cluster.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: mysql-clients }
spec:
  podSelector:
    matchExpressions:
      - { key: app.kubernetes.io/name, operator: In, values: [setup, producer, mysql-sink, dashboard] }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 3306 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: dashboard }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: dashboard }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { taxiway/dashboard: allowed }
      ports: [{ port: 8080 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: ingest }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: ingest }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { taxiway/ingest: allowed }
      ports: [{ port: 8080 }]
---
# To any address, since a policy cannot name a webhook's host. Add the port of a receiver that listens on another.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: notifier }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: notifier }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 443 }]
