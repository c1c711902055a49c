apiVersion: apps/v1
kind: StatefulSet
metadata: { name: mysql }
spec:
  serviceName: mysql
  selector:
    matchLabels: { app.kubernetes.io/name: mysql }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mysql }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, runAsUser: 999, fsGroup: 999, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: mysql
          image: mysql:8.4
          # Below the volume's root, which this user does not own.
          args: [--datadir=/var/lib/mysql/data]
          env:
            - { name: MYSQL_DATABASE, value: taxiway }
            - { name: MYSQL_USER, value: taxiway }
            - { name: MYSQL_RANDOM_ROOT_PASSWORD, value: "yes" }
            - name: MYSQL_PASSWORD
              valueFrom: { secretKeyRef: { name: taxiway-mysql, key: password } }
          ports:
            - { name: mysql, containerPort: 3306 }
          # A real query over TCP: a ping passes though access is denied, and the socket answers before set-up is done.
          readinessProbe:
            exec:
              command: [sh, -c, 'MYSQL_PWD="$MYSQL_PASSWORD" mysql -h 127.0.0.1 -u taxiway -e "SELECT 1" taxiway']
            timeoutSeconds: 5
          resources: { requests: { cpu: 100m, memory: 512Mi }, limits: { memory: 1Gi } }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /var/lib/mysql }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 5Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: mysql }
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: mysql }
  ports:
    - { name: mysql, port: 3306 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: mysql }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: mysql }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { app.kubernetes.io/part-of: taxiway } }
      ports: [{ port: 3306 }]
