apiVersion: 1
providers:
  - name: Taxiway
    type: file
    options:
      path: /etc/grafana/dashboards
