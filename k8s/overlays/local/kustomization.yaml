# Everything in one kind or minikube cluster, with the demo sent. Not for data that matters.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: taxiway

resources:
  - ../../base
  - ../../schema-registry
  - kafka.yaml
  - mysql.yaml

secretGenerator:
  - name: taxiway-mysql
    literals: [password=taxiway]

patches:
  - path: send-demo.yaml
