# docs/operations.md says what to do about each.
groups:
  - name: taxiway
    rules:
      # The dashboard exports what `taxiway status` shows, so this knows no cause of its own.
      - alert: TaxiwayProblem
        expr: max by (cause, subject) (taxiway_problems) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.cause }}: {{ $labels.subject }}. `taxiway status` has the details and the cure."

      - alert: TaxiwayHealthUnknown
        expr: max(taxiway_health_known) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: The dashboard cannot look for problems, as Kafka or the registry gives no answer.

      # Not `up == 0`: discovery forgets a container that has stopped, and `up` goes with it.
      - alert: TaxiwayServiceDown
        expr: |
          absent(taxiway_rebalances_total{service="enrichment"})
          or absent(taxiway_rebalances_total{service="aggregation"})
          or absent(taxiway_rebalances_total{service="anomaly-detection"})
          or absent(taxiway_rebalances_total{service="mysql-sink"})
          or absent(taxiway_rebalances_total{service="notifier"})
          or absent(taxiway_rebalances_total{service="ingest"})
          or absent(taxiway_rebalances_total{service="dashboard"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No replica of {{ $labels.service }} answers.

      # Not the distance from the wall clock, which is years in a replay.
      - alert: TaxiwayClockStalled
        expr: |
          max by (service, partition) (taxiway_lag_offsets{service!~".+-sink|notifier"}) > 0
          unless on (service, partition) changes(taxiway_clock_seconds[5m]) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Partition {{ $labels.partition }} of {{ $labels.service }} has input waiting, and no clock moves.

      - alert: TaxiwayFeedUnfinished
        expr: |
          max by (pipeline) (changes(taxiway_clock_seconds{feed="file"}[5m])) == 0
          and on (pipeline) taxiway_clock_seconds{feed="file"}
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: A feed of {{ $labels.pipeline }} has neither moved nor ended.

      - alert: TaxiwayLagGrowing
        expr: |
          sum by (service) (taxiway_lag_offsets) > 100
          and deriv(sum by (service) (taxiway_lag_offsets)[5m:30s]) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Input reaches {{ $labels.service }} faster than it is processed.

      - alert: TaxiwayRecordsRejected
        expr: sum by (pipeline, reason) (increase(taxiway_rejected_records_total[10m])) > 0
        labels: { severity: warning }
        annotations:
          summary: Records of {{ $labels.pipeline }} were rejected as {{ $labels.reason }}.

      # Not an increase: a service finds the loss as it starts, before its first scrape.
      - alert: TaxiwayInputLost
        expr: sum by (service, topic) (taxiway_lost_offsets_total) > 0
        labels: { severity: critical }
        annotations:
          summary: Retention removed part of {{ $labels.topic }} before {{ $labels.service }} read it.

      - alert: TaxiwaySinkFailing
        expr: sum by (service) (increase(taxiway_sink_errors_total[2m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The writes of {{ $labels.service }} keep failing.

      - alert: TaxiwayWebhookFailing
        expr: max by (webhook) (taxiway_webhook_delay_seconds) > 120
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: The webhook {{ $labels.webhook }} does not take its alerts.

      - alert: TaxiwayIngestFailing
        expr: sum(increase(taxiway_ingest_requests_total{code=~"5.."}[2m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The ingest service keeps failing to store the events that are posted to it.

      - alert: TaxiwayTransactionsAborting
        expr: sum by (service) (increase(taxiway_aborted_transactions_total[5m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Transactions of {{ $labels.service }} keep failing.
