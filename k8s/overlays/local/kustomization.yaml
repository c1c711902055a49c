# Everything in one kind or minikube cluster, with the demo sent. Not for data that matters.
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
    literals: [password=taxiway]

patches:
  - path: send-demo.yaml
