apiVersion: apps/v1
kind: Deployment
metadata: { name: schema-registry }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: schema-registry }
  template:
    metadata:
      labels: { app.kubernetes.io/name: schema-registry }
    spec:
      automountServiceAccountToken: false
      # The image exits when it finds SCHEMA_REGISTRY_PORT, which the Service below would inject.
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, runAsUser: 1000, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: schema-registry
          image: confluentinc/cp-schema-registry:8.2.0
          envFrom:
            - configMapRef: { name: schema-registry }
          env:
            # Replicas forward writes to their leader at this address.
            - name: SCHEMA_REGISTRY_HOST_NAME
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
          ports:
            - { name: http, containerPort: 8081 }
          readinessProbe:
            httpGet: { path: /subjects, port: http }
            timeoutSeconds: 5
          resources: { requests: { cpu: 100m, memory: 512Mi }, limits: { memory: 1Gi } }
          # It writes its configuration at start, so its root cannot be read-only.
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
---
apiVersion: v1
kind: Service
metadata: { name: schema-registry }
spec:
  selector: { app.kubernetes.io/name: schema-registry }
  ports:
    - { name: http, port: 8081, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: schema-registry }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: schema-registry }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: schema-registry }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: schema-registry }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { app.kubernetes.io/part-of: taxiway } }
        - podSelector: { matchLabels: { app.kubernetes.io/name: schema-registry } }
        - namespaceSelector: { matchLabels: { taxiway/kafka: allowed } }
      ports: [{ port: 8081 }]
