global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: taxiway
    # A scaled Compose service has one address record for each replica.
    dns_sd_configs:
      - names: [enrichment, aggregation, anomaly-detection, mysql-sink, notifier, ingest, dashboard, cassandra-sink]
        type: A
        port: 8080
        refresh_interval: 10s
