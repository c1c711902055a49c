apiVersion: apps/v1
kind: Deployment
metadata: { name: any }
spec:
  template:
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          # Among the pods of the same Deployment and version.
          labelSelector:
            matchExpressions: [{ key: app.kubernetes.io/name, operator: Exists }]
          matchLabelKeys: [pod-template-hash]
