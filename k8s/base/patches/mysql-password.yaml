apiVersion: apps/v1
kind: Deployment
metadata: { name: any }
spec:
  template:
    spec:
      containers:
        - name: taxiway
          env:
            - { name: MYSQL_PASSWORD_FILE, value: /secrets/mysql/password }
          volumeMounts:
            - { name: mysql, mountPath: /secrets/mysql, readOnly: true }
      volumes:
        - name: mysql
          secret: { secretName: taxiway-mysql }
