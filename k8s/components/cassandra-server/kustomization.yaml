# One Cassandra node without a log-in, and the Secret that the component `cassandra` needs. Not for data that matters.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - cassandra.yaml

secretGenerator:
  - name: taxiway-cassandra
    literals: ["CASSANDRA_URL=cassandra://cassandra:9042/taxiway"]
