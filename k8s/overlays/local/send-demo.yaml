apiVersion: batch/v1
kind: Job
metadata: { name: producer }
spec:
  suspend: false
  template:
    spec:
      containers:
        - name: taxiway
          args: [produce, --wait, --demo]
          volumeMounts:
            - { mountPath: /data, $patch: delete }
      volumes:
        - { name: input, $patch: delete }
