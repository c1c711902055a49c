# With no topic named, KEDA sums the lag over all of a group's topics. patches/scaler.yaml has the common fields.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata: { name: kafka }
spec:
  env:
    - { parameter: username, name: KAFKA_SASL_USERNAME }
  secretTargetRef:
    - { parameter: password, name: taxiway, key: password }
    - { parameter: ca, name: taxiway-cluster-ca-cert, key: ca.crt }
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: enrichment }
spec:
  scaleTargetRef: { name: enrichment }
  triggers:
    - metadata: { consumerGroup: taxiway-enrichment, lagThreshold: "500000" } # events
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: aggregation }
spec:
  scaleTargetRef: { name: aggregation }
  triggers:
    - metadata: { consumerGroup: taxiway-aggregation, lagThreshold: "500" } # batches
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: anomaly-detection }
spec:
  scaleTargetRef: { name: anomaly-detection }
  triggers:
    - metadata: { consumerGroup: taxiway-anomaly-detection, lagThreshold: "500" } # batches
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: mysql-sink }
spec:
  scaleTargetRef: { name: mysql-sink }
  triggers:
    - metadata: { consumerGroup: taxiway-mysql-sink, lagThreshold: "50000" } # rows
