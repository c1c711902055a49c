apiVersion: v1
kind: Service
metadata: { name: dashboard }
spec:
  selector: { app.kubernetes.io/name: dashboard }
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: v1
kind: Service
metadata: { name: ingest }
spec:
  selector: { app.kubernetes.io/name: ingest }
  ports:
    - { name: http, port: 8080, targetPort: http }
