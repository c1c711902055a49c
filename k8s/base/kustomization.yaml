# Taxiway's own workloads. An overlay adds the servers and two Secrets: `taxiway-mysql` with the key `password`, and
# `taxiway-ingest` with the key `token`.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - namespace.yaml
  - deployments.yaml
  - jobs.yaml
  - services.yaml
  - disruption-budgets.yaml
  - network-policies.yaml

components:
  - ../common

configMapGenerator:
  - name: taxiway
    literals:
      - KAFKA_BROKERS=kafka:9092
      - SCHEMA_REGISTRY_URL=http://schema-registry:8081
      - MYSQL_URL=mysql://taxiway@mysql:3306/taxiway
      # MySQL 8.4's log-in needs TLS.
      - MYSQL_TLS=encrypt

patches:
  - path: patches/mysql-password.yaml
    target: { kind: Deployment|Job, name: setup|producer|mysql-sink|dashboard }
  - path: patches/scratch.yaml
    target: { kind: Deployment|Job, name: producer|dashboard|enrichment }
  # Its keys are variables: TAXIWAY_WEBHOOKS and TAXIWAY_WEBHOOK_SECRET. Without it the notifier is idle.
  - target: { kind: Deployment, name: notifier }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/envFrom/-
        value: { secretRef: { name: taxiway-webhooks, optional: true } }
  # Every figure for CPU and memory is below. A request covers the peaks in docs/deployment.md; there is no CPU limit,
  # as throttling would delay heartbeats and commits.
  - target: { kind: Deployment|Job }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 100m, memory: 256Mi }, limits: { memory: 512Mi } }
  - target: { kind: Deployment, name: mysql-sink|ingest }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 250m, memory: 384Mi }, limits: { memory: 768Mi } }
  - target: { kind: Deployment, name: enrichment|aggregation|anomaly-detection }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 250m, memory: 704Mi }, limits: { memory: 1280Mi } }
  - target: { kind: Job, name: producer }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 500m, memory: 640Mi }, limits: { memory: 1Gi } }
  # Room for a command such as `produce` beside the dashboard.
  - target: { kind: Deployment, name: dashboard }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources/limits
        value: { memory: 1536Mi }
