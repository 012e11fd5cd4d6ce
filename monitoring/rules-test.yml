# promtool test rules rules-test.yml
rule_files: [rules.yml]
tests:
  - name: a healthy detector, though restarted, raises nothing
    interval: 1m
    input_series:
      - series: up{job="coincide", instance="a"}
        values: 1x40
      - series: coincide_lag_records{job="coincide", instance="a"}
        values: 20+1x40
      - series: coincide_ticks_total{job="coincide", instance="a"}
        values: 0+60x19 0+60x20
      - series: coincide_rejected_total{job="coincide", instance="a", reason="late"}
        values: 7x40
      - series: coincide_rejected_total{job="coincide", instance="a", reason="duplicate"}
        values: 0+5x40
      - series: coincide_pairs_by_state{job="coincide", instance="a", state="ok"}
        values: 3x40
      - series: coincide_pairs_by_state{job="coincide", instance="a", state="waiting"}
        values: 0x35 1 1 0 0 0
      - series: coincide_absent_streams{job="coincide", instance="a"}
        values: 0x40
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertstate="firing"}[40m])
        eval_time: 40m
        exp_samples: []

  - name: CoincideDown
    interval: 1m
    input_series:
      - series: up{job="coincide", instance="a"}
        values: 1x9 0x30
    alert_rule_test:
      - alertname: CoincideDown
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, instance: a, severity: critical}
            exp_annotations:
              summary: "The detector at a does not answer."

  - name: CoincideNotScraped
    interval: 1m
    input_series: []
    alert_rule_test:
      - alertname: CoincideNotScraped
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, severity: critical}
            exp_annotations:
              summary: "Prometheus knows of no detector. Check that its job is named coincide."

  - name: CoincideCannotReadKafka
    interval: 1m
    input_series:
      - series: coincide_lag_records{job="coincide", instance="a"}
        values: 0x9 NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN
    alert_rule_test:
      - alertname: CoincideCannotReadKafka
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, instance: a, severity: critical}
            exp_annotations:
              summary: "The brokers do not answer a. Its /health/ready says more."

  - name: CoincideScoresNothing
    interval: 1m
    input_series:
      - series: coincide_ticks_total{job="coincide", instance="a"}
        values: 0+60x9 540x30
    alert_rule_test:
      - alertname: CoincideScoresNothing
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, severity: critical}
            exp_annotations:
              summary: "No tick has been scored for 20 minutes, so no event can be found."

  - name: CoincideFallsBehind
    interval: 1m
    input_series:
      - series: coincide_lag_records{job="coincide", instance="a"}
        values: 0+500x40
      - series: coincide_lag_records{job="coincide", instance="catching-up"}
        values: 90000-500x40
    alert_rule_test:
      - alertname: CoincideFallsBehind
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, instance: a, severity: warning}
            exp_annotations:
              summary: "Input reaches a faster than it is scored, so alerts come late."

  - name: CoincideRejectsRecords
    interval: 1m
    input_series:
      - series: coincide_rejected_total{job="coincide", instance="a", reason="late"}
        values: 0+5x40
      - series: coincide_rejected_total{job="coincide", instance="a", reason="unparseable"}
        values: 0x28 1x11
    alert_rule_test:
      - alertname: CoincideRejectsRecords
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, reason: late, severity: warning}
            exp_annotations:
              summary: "Records keep being rejected as late. See coincide watch --topic rejected."

  - name: CoincidePairsWaiting
    interval: 1m
    input_series:
      - series: coincide_pairs_by_state{job="coincide", instance="a", state="waiting"}
        values: 0x9 2x30
      - series: coincide_pairs_by_state{job="coincide", instance="a", state="ok"}
        values: 5x40
    alert_rule_test:
      - alertname: CoincidePairsWaiting
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, severity: critical}
            exp_annotations:
              summary: "Pairs or networks that can find no event: 2. See coincide watch --topic status."

  - name: CoincidePairsSuspect
    interval: 1m
    input_series:
      - series: coincide_pairs_by_state{job="coincide", instance="a", state="suspect"}
        values: 0x9 1x30
      - series: coincide_pairs_by_state{job="coincide", instance="a", state="warming"}
        values: 5x40
    alert_rule_test:
      - alertname: CoincidePairsSuspect
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, severity: warning}
            exp_annotations:
              summary: "Pairs or networks that are suspect: 1. See coincide watch --topic status."

  - name: CoincideAlertsDelayed
    interval: 1m
    input_series:
      - series: coincide_delay_seconds{job="coincide", instance="a"}
        values: 2x9 180x30
    alert_rule_test:
      - alertname: CoincideAlertsDelayed
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, severity: warning}
            exp_annotations:
              summary: "A late stream holds up alerts by 180 s. See coincide watch --topic status."

  - name: CoincideStreamsAbsent
    interval: 1m
    input_series:
      - series: coincide_absent_streams{job="coincide", instance="a"}
        values: 0x9 3x30
    alert_rule_test:
      - alertname: CoincideStreamsAbsent
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: coincide, severity: warning}
            exp_annotations:
              summary: "Streams that their networks go on without: 3. See coincide watch --topic status."
