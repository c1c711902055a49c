apiVersion: v1
kind: Namespace
metadata:
  name: taxiway
  labels:
    # Strimzi's pods meet `restricted` only if its operator is told to make them so.
    pod-security.kubernetes.io/enforce: baseline
    pod-security.kubernetes.io/warn: restricted
