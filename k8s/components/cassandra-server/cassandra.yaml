apiVersion: apps/v1
kind: StatefulSet
metadata: { name: cassandra }
spec:
  serviceName: cassandra
  selector:
    matchLabels: { app.kubernetes.io/name: cassandra }
  template:
    metadata:
      labels: { app.kubernetes.io/name: cassandra }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, runAsUser: 999, fsGroup: 999, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: cassandra
          image: cassandra:5.0
          env:
            # Without these it sizes its heap by the node's memory.
            - { name: MAX_HEAP_SIZE, value: 512M }
            - { name: HEAP_NEWSIZE, value: 128M }
          ports:
            - { name: cql, containerPort: 9042 }
          readinessProbe:
            tcpSocket: { port: cql }
          resources: { requests: { cpu: 100m, memory: 1Gi }, limits: { memory: 2Gi } }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /var/lib/cassandra }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 5Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: cassandra }
spec:
  # Not headless: clients look the name up once, and the pod's address changes when it is replaced.
  selector: { app.kubernetes.io/name: cassandra }
  ports:
    - { name: cql, port: 9042 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: cassandra }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: cassandra }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { app.kubernetes.io/part-of: taxiway } }
      ports: [{ port: 9042 }]
