apiVersion: apps/v1
kind: Deployment
metadata: { name: schema-registry }
spec:
  template:
    spec:
      containers:
        - name: schema-registry
          env:
            - name: SCHEMA_REGISTRY_KAFKASTORE_SASL_JAAS_CONFIG
              valueFrom: { secretKeyRef: { name: schema-registry, key: sasl.jaas.config } }
          volumeMounts:
            - { name: kafka-ca, mountPath: /secrets/kafka-ca, readOnly: true }
      volumes:
        - name: kafka-ca
          secret: { secretName: taxiway-cluster-ca-cert }
