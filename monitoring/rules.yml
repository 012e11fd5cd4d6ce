# Alert rules for Prometheus. They expect the job that scrapes /metrics to be named coincide.
groups:
  - name: coincide
    rules:
      - alert: CoincideDown
        expr: up{job="coincide"} == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "The detector at {{ $labels.instance }} does not answer."

      - alert: CoincideNotScraped
        expr: absent(up{job="coincide"})
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "Prometheus knows of no detector. Check that its job is named coincide."

      # The lag is NaN while the brokers do not tell it, and NaN alone differs from itself.
      - alert: CoincideCannotReadKafka
        expr: coincide_lag_records != coincide_lag_records
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "The brokers do not answer {{ $labels.instance }}. Its /health/ready says more."

      # Lengthen the range if your ticks are rarer than that.
      - alert: CoincideScoresNothing
        expr: sum by (job) (increase(coincide_ticks_total[15m])) == 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "No tick has been scored for 20 minutes, so no event can be found."

      - alert: CoincideFallsBehind
        expr: coincide_lag_records > 1000 and deriv(coincide_lag_records[10m]) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Input reaches {{ $labels.instance }} faster than it is scored, so alerts come late."

      # A record that is sent twice does no harm.
      - alert: CoincideRejectsRecords
        expr: sum by (job, reason) (rate(coincide_rejected_total{reason!="duplicate"}[5m])) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Records keep being rejected as {{ $labels.reason }}. See coincide watch --topic rejected."

      - alert: CoincidePairsWaiting
        expr: sum by (job) (coincide_pairs_by_state{state="waiting"}) > 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "Pairs or networks that can find no event: {{ $value }}. See coincide watch --topic status."

      - alert: CoincidePairsSuspect
        expr: sum by (job) (coincide_pairs_by_state{state="suspect"}) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Pairs or networks that are suspect: {{ $value }}. See coincide watch --topic status."

      - alert: CoincideAlertsDelayed
        expr: max by (job) (coincide_delay_seconds) > 60
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "A late stream holds up alerts by {{ $value }} s. See coincide watch --topic status."

      - alert: CoincideStreamsAbsent
        expr: sum by (job) (coincide_absent_streams) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Streams that their networks go on without: {{ $value }}. See coincide watch --topic status."
