# What they have in common is in ../common.
apiVersion: apps/v1
kind: Deployment
metadata: { name: enrichment }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: enrichment }
  template:
    metadata:
      labels: { app.kubernetes.io/name: enrichment }
    spec:
      containers:
        - { name: taxiway, args: [service, enrichment] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: aggregation }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: aggregation }
  template:
    metadata:
      labels: { app.kubernetes.io/name: aggregation }
    spec:
      containers:
        - { name: taxiway, args: [service, aggregation] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: anomaly-detection }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: anomaly-detection }
  template:
    metadata:
      labels: { app.kubernetes.io/name: anomaly-detection }
    spec:
      containers:
        - { name: taxiway, args: [service, anomaly-detection] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: mysql-sink }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: mysql-sink }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mysql-sink }
    spec:
      containers:
        - { name: taxiway, args: [service, mysql-sink] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: dashboard }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: dashboard }
  template:
    metadata:
      labels: { app.kubernetes.io/name: dashboard }
    spec:
      containers:
        - { name: taxiway, args: [service, dashboard] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: notifier }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: notifier }
  template:
    metadata:
      labels: { app.kubernetes.io/name: notifier }
    spec:
      containers:
        - { name: taxiway, args: [service, notifier] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ingest }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: ingest }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ingest }
    spec:
      containers:
        - name: taxiway
          args: [service, ingest]
          env:
            - { name: TAXIWAY_INGEST_TOKEN_FILE, value: /secrets/ingest/token }
          volumeMounts:
            - { name: ingest, mountPath: /secrets/ingest, readOnly: true }
      volumes:
        - name: ingest
          secret: { secretName: taxiway-ingest }
