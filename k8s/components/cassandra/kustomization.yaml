# Writes the results to Cassandra too. It needs a Secret `taxiway-cassandra`, whose keys are variables: CASSANDRA_URL,
# and any others that start with CASSANDRA_.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - sink

patches:
  # The sink, and every pod in which commands run: they wait for the sink, and make and empty its tables.
  - target: { kind: Deployment|Job, name: cassandra-sink|setup|producer|dashboard }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/envFrom/-
        value: { secretRef: { name: taxiway-cassandra } }
