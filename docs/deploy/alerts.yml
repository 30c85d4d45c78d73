# Prometheus alert rules. List this file under rule_files, and name the scrape job "werewolf".
groups:
  - name: werewolf
    rules:
      - alert: WerewolfDown
        expr: up{job="werewolf"} == 0 or absent(up{job="werewolf"})
        for: 5m
        annotations:
          summary: The bot is down, or Prometheus cannot reach it.

      - alert: WerewolfNotReady
        expr: werewolf_ready == 0
        for: 5m
        annotations:
          summary: "The bot's {{ $labels.part }} does not work. /readyz names the cause."

      - alert: WerewolfCommandsFail
        # The second half sees a command's first failure, which starts a new series.
        expr: >-
          sum by (platform) (
            increase(werewolf_commands_total{outcome="failed"}[15m]) > 0
            or (werewolf_commands_total{outcome="failed"} unless werewolf_commands_total{outcome="failed"} offset 15m)
          ) > 0
        annotations:
          summary: "Players on {{ $labels.platform }} get errors. The log has each one."

      - alert: WerewolfSchedulerLate
        expr: werewolf_schedule_lag_seconds > 300
        for: 5m
        annotations:
          summary: "Dailies for {{ $labels.platform }} are not being made."

      - alert: WerewolfDailyOverdue
        expr: max by (platform) (werewolf_daily_overdue_seconds) > 600
        annotations:
          summary: "A daily for {{ $labels.platform }} is over ten minutes late. The log has the platform's error."

      - alert: WerewolfPostsFail
        expr: sum by (platform) (increase(werewolf_posts_total{action="send",outcome=~"unsure|busy|refused"}[15m])) > 0
        for: 30m
        annotations:
          summary: "Posts to {{ $labels.platform }} keep failing. The log has the platform's error."

      - alert: WerewolfChannelStopped
        expr: sum by (platform) (increase(werewolf_posts_total{action="send",outcome=~"blocked|gone|blind"}[1h])) > 0
        annotations:
          summary: "A channel on {{ $labels.platform }} needs its admin. The log names it, and /werewolf status there says what to do."

      - alert: WerewolfNothingPosted
        # Widen the 25 hours if every community takes days off.
        expr: sum by (platform) (increase(werewolf_posts_total{action="send",outcome=~"ok|found"}[25h])) == 0
        for: 1h
        annotations:
          summary: "Nothing has been posted on {{ $labels.platform }} for a day."

      - alert: WerewolfRepliesLost
        expr: sum by (platform) (increase(werewolf_replies_total{outcome="lost"}[15m])) > 2
        annotations:
          summary: "Players on {{ $labels.platform }} get no answer. The log has the platform's error."

      - alert: WerewolfRepliesFallBack
        expr: sum by (platform) (increase(werewolf_replies_total{outcome="fallback"}[1h])) > 10
        annotations:
          summary: "{{ $labels.platform }} refuses boards, forms or windows, so players get plainer ones. Run werewolf doctor --channel."

      - alert: WerewolfRemindersFail
        # A few players always have their direct messages closed, so this goes by the share that fails.
        expr: >-
          sum by (platform) (increase(werewolf_posts_total{action="direct",outcome=~"unsure|busy|refused|blocked|gone|dropped"}[6h])) > 2
          > sum by (platform) (increase(werewolf_posts_total{action="direct",outcome="ok"}[6h])) / 4
        annotations:
          summary: "Reminders on {{ $labels.platform }} are not arriving. The log has the platform's error."
