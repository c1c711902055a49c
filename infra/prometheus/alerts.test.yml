# promtool test rules infra/prometheus/alerts.test.yml
# Samples are a minute apart. A case without exp_alerts expects silence.
rule_files: [alerts.yml]

tests:
  - name: a problem is raised once it lasts, and once however many dashboards see it
    interval: 1m
    input_series:
      - { series: 'taxiway_problems{cause="service-down",subject="enrichment",instance="a"}', values: _x2 1 stale }
      - { series: 'taxiway_problems{cause="damaged-table",subject="word_counts",instance="a"}', values: _x2 1x8 }
      - { series: 'taxiway_problems{cause="damaged-table",subject="word_counts",instance="b"}', values: _x2 1x8 }
    alert_rule_test:
      - { eval_time: 2m, alertname: TaxiwayProblem }
      - eval_time: 4m
        alertname: TaxiwayProblem
        exp_alerts:
          - exp_labels: { severity: critical, cause: damaged-table, subject: word_counts }
            exp_annotations: { summary: "damaged-table: word_counts. `taxiway status` has the details and the cure." }

  - name: health is unknown only when no dashboard can look
    interval: 1m
    input_series:
      - { series: 'taxiway_health_known{instance="a"}', values: 0x10 }
      - { series: 'taxiway_health_known{instance="b"}', values: 1x5 0x5 }
    alert_rule_test:
      - { eval_time: 5m, alertname: TaxiwayHealthUnknown }
      - eval_time: 9m
        alertname: TaxiwayHealthUnknown
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              { summary: "The dashboard cannot look for problems, as Kafka or the registry gives no answer." }

  - name: a service is down only when its last replica has been gone for a while
    interval: 1m
    input_series:
      - { series: 'taxiway_rebalances_total{service="enrichment"}', values: 1x5 stale 1x13 }
      - { series: 'taxiway_rebalances_total{service="aggregation",instance="a"}', values: 1x5 stale }
      - { series: 'taxiway_rebalances_total{service="aggregation",instance="b"}', values: 1x20 }
      - { series: 'taxiway_rebalances_total{service="anomaly-detection"}', values: 1x20 }
      - { series: 'taxiway_rebalances_total{service="mysql-sink"}', values: 1x5 stale }
      - { series: 'taxiway_rebalances_total{service="notifier"}', values: 1x20 }
      - { series: 'taxiway_rebalances_total{service="ingest"}', values: 0x20 }
      - { series: 'taxiway_rebalances_total{service="dashboard"}', values: 0x20 }
    alert_rule_test:
      - { eval_time: 6m, alertname: TaxiwayServiceDown }
      - eval_time: 9m
        alertname: TaxiwayServiceDown
        exp_alerts:
          - exp_labels: { severity: critical, service: mysql-sink }
            exp_annotations: { summary: No replica of mysql-sink answers. }

  - name: a clock is stalled only if input waits; 1 replays 2008, 2 is idle, and the sink has no clock
    interval: 1m
    input_series:
      - { series: 'taxiway_lag_offsets{service="aggregation",partition="0"}', values: 7x20 }
      - { series: 'taxiway_clock_seconds{service="aggregation",partition="0"}', values: 1200000000x20 }
      - { series: 'taxiway_lag_offsets{service="aggregation",partition="1"}', values: 7x20 }
      - { series: 'taxiway_clock_seconds{service="aggregation",partition="1"}', values: 1200000000+600x20 }
      - { series: 'taxiway_lag_offsets{service="aggregation",partition="2"}', values: 0x20 }
      - { series: 'taxiway_clock_seconds{service="aggregation",partition="2"}', values: 1200000000x20 }
      - { series: 'taxiway_lag_offsets{service="mysql-sink",partition="0"}', values: 7x20 }
    alert_rule_test:
      - { eval_time: 4m, alertname: TaxiwayClockStalled }
      - eval_time: 10m
        alertname: TaxiwayClockStalled
        exp_alerts:
          - exp_labels: { severity: critical, service: aggregation, partition: "0" }
            exp_annotations: { summary: "Partition 0 of aggregation has input waiting, and no clock moves." }

  - name: a file's clock stands still; not one that moves, one that has ended, or a quiet live feed
    interval: 1m
    input_series:
      - { series: 'taxiway_clock_seconds{pipeline="flights",feed="file"}', values: 1200000000x30 }
      - { series: 'taxiway_clock_seconds{pipeline="taxi",feed="file"}', values: 1200000000+60x30 }
      - { series: 'taxiway_clock_seconds{pipeline="words",feed="file"}', values: 1200000000x13 stale }
      - { series: 'taxiway_clock_seconds{pipeline="words",feed="live"}', values: 1200000000x30 }
    alert_rule_test:
      - { eval_time: 14m, alertname: TaxiwayFeedUnfinished }
      - eval_time: 16m
        alertname: TaxiwayFeedUnfinished
        exp_alerts:
          - exp_labels: { severity: warning, pipeline: flights }
            exp_annotations: { summary: A feed of flights has neither moved nor ended. }

  - name: lag grows; not a backlog that shrinks, or one that is tiny
    interval: 1m
    input_series:
      - { series: 'taxiway_lag_offsets{service="enrichment"}', values: 1000+1000x30 }
      - { series: 'taxiway_lag_offsets{service="aggregation"}', values: 90000-1000x30 }
      - { series: 'taxiway_lag_offsets{service="mysql-sink"}', values: 0+1x30 }
    alert_rule_test:
      - { eval_time: 10m, alertname: TaxiwayLagGrowing }
      - eval_time: 20m
        alertname: TaxiwayLagGrowing
        exp_alerts:
          - exp_labels: { severity: warning, service: enrichment }
            exp_annotations: { summary: Input reaches enrichment faster than it is processed. }

  - name: one rejection is reported for ten minutes, and a restart is none
    interval: 1m
    input_series:
      - { series: 'taxiway_rejected_records_total{pipeline="flights",reason="unknown-airport"}', values: 0x4 1x25 }
      - { series: 'taxiway_rejected_records_total{pipeline="taxi",reason="bad-value"}', values: 9x4 0x25 }
    alert_rule_test:
      - eval_time: 6m
        alertname: TaxiwayRecordsRejected
        exp_alerts:
          - exp_labels: { severity: warning, pipeline: flights, reason: unknown-airport }
            exp_annotations: { summary: Records of flights were rejected as unknown-airport. }
      - { eval_time: 20m, alertname: TaxiwayRecordsRejected }

  - name: input is lost, even before the first scrape of a service that was down
    interval: 1m
    input_series:
      - { series: 'taxiway_lost_offsets_total{service="enrichment",topic="flight-events"}', values: _x9 500x20 }
      - { series: 'taxiway_lost_offsets_total{service="enrichment",topic="taxi-events"}', values: 0x30 }
    alert_rule_test:
      - { eval_time: 5m, alertname: TaxiwayInputLost }
      - eval_time: 12m
        alertname: TaxiwayInputLost
        exp_alerts:
          - exp_labels: { severity: critical, service: enrichment, topic: flight-events }
            exp_annotations: { summary: Retention removed part of flight-events before enrichment read it. }

  - name: failures that go on are reported, and a single one is not
    interval: 1m
    input_series:
      - { series: 'taxiway_sink_errors_total{service="mysql-sink"}', values: 0 1x19 2+1x20 }
      - { series: 'taxiway_aborted_transactions_total{service="aggregation"}', values: 0 1x19 2+1x20 }
    alert_rule_test:
      - { eval_time: 2m, alertname: TaxiwaySinkFailing }
      - { eval_time: 3m, alertname: TaxiwayTransactionsAborting }
      - eval_time: 30m
        alertname: TaxiwaySinkFailing
        exp_alerts:
          - exp_labels: { severity: critical, service: mysql-sink }
            exp_annotations: { summary: The writes of mysql-sink keep failing. }
      - eval_time: 40m
        alertname: TaxiwayTransactionsAborting
        exp_alerts:
          - exp_labels: { severity: warning, service: aggregation }
            exp_annotations: { summary: Transactions of aggregation keep failing. }

  - name: a webhook is failing when its oldest alert stays undelivered; not one that was away for a moment
    interval: 1m
    input_series:
      - { series: 'taxiway_webhook_delay_seconds{webhook="gone"}', values: 0+60x10 }
      - { series: 'taxiway_webhook_delay_seconds{webhook="back"}', values: 0 60 120 180 0x6 }
    alert_rule_test:
      - { eval_time: 4m, alertname: TaxiwayWebhookFailing }
      - eval_time: 6m
        alertname: TaxiwayWebhookFailing
        exp_alerts:
          - exp_labels: { severity: critical, webhook: gone }
            exp_annotations: { summary: The webhook gone does not take its alerts. }

  - name: ingest is failing when its own errors last; a client's mistakes do not count
    interval: 1m
    input_series:
      - { series: 'taxiway_ingest_requests_total{code="401"}', values: 0+5x20 }
      - { series: 'taxiway_ingest_requests_total{code="503"}', values: 0x9 1+5x10 }
    alert_rule_test:
      - { eval_time: 9m, alertname: TaxiwayIngestFailing }
      - eval_time: 18m
        alertname: TaxiwayIngestFailing
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: The ingest service keeps failing to store the events that are posted to it. }
