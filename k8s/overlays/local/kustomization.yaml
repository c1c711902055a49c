# Everything in one kind or minikube cluster. Not for data that matters.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: taxiway

resources:
  - ../../base
  - ../../schema-registry
  - kafka.yaml
  - mysql.yaml

# components: [../../components/cassandra, ../../components/cassandra-server]

configMapGenerator:
  - name: taxiway
    behavior: merge
    # The dashboard is reached by port-forward, so any other name is another site's.
    literals: [TAXIWAY_DASHBOARD_HOSTS=localhost]

secretGenerator:
  - name: taxiway-mysql
    # Without ' or \: MySQL's image puts the password into its SQL unescaped, and then never turns ready.
    literals: [password=taxiway]
  - name: taxiway-ingest
    literals: [token=taxiway]

patches:
  - target: { kind: Namespace }
    patch: |
      - { op: replace, path: /metadata/labels/pod-security.kubernetes.io~1enforce, value: restricted }
