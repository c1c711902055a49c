apiVersion: apps/v1
kind: Deployment
metadata: { name: any }
spec:
  template:
    spec:
      containers:
        - name: taxiway
          env:
            - { name: MYSQL_TLS_CA_FILE, value: /secrets/mysql/ca.crt }
