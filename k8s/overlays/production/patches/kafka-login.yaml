# Strimzi makes both Secrets.
apiVersion: apps/v1
kind: Deployment
metadata: { name: any }
spec:
  template:
    spec:
      containers:
        - name: taxiway
          volumeMounts:
            - { name: kafka, mountPath: /secrets/kafka, readOnly: true }
            - { name: kafka-ca, mountPath: /secrets/kafka-ca, readOnly: true }
      volumes:
        - name: kafka
          secret: { secretName: taxiway }
        - name: kafka-ca
          secret: { secretName: taxiway-cluster-ca-cert }
