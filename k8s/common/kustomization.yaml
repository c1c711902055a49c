# What all of Taxiway's pods have in common.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

labels:
  - pairs: { app.kubernetes.io/part-of: taxiway }
    includeTemplates: true

patches:
  - path: pod.yaml
    target: { kind: Deployment|Job }
  - path: probes.yaml
    target: { kind: Deployment }
