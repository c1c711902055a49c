apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: enrichment }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: enrichment }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: aggregation }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: aggregation }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: anomaly-detection }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: anomaly-detection }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: mysql-sink }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: mysql-sink }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: dashboard }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: dashboard }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: notifier }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: notifier }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ingest }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: ingest }
