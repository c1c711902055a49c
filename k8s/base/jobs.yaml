apiVersion: batch/v1
kind: Job
metadata: { name: setup }
spec:
  # Each try waits two minutes for the servers.
  backoffLimit: 10
  ttlSecondsAfterFinished: 600
  template:
    metadata:
      labels: { app.kubernetes.io/name: setup }
    spec:
      restartPolicy: Never
      containers:
        - { name: taxiway, args: [setup] }
---
# Sends the files on the claim `taxiway-input` as one feed, once it is let go. A new try resumes the feed.
apiVersion: batch/v1
kind: Job
metadata: { name: producer }
spec:
  suspend: true
  backoffLimit: 10
  ttlSecondsAfterFinished: 3600
  podFailurePolicy:
    rules:
      # Input that cannot be used will be no better next time.
      - action: FailJob
        onExitCodes: { operator: In, values: [2] }
  template:
    metadata:
      labels: { app.kubernetes.io/name: producer }
    spec:
      restartPolicy: Never
      containers:
        - name: taxiway
          args: [produce, --wait, /data]
          volumeMounts:
            - { name: input, mountPath: /data, readOnly: true }
      volumes:
        - name: input
          persistentVolumeClaim: { claimName: taxiway-input, readOnly: true }
