package server

import (
	"context"
	"math"
	"net/http"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"werewolf/bot"
	"werewolf/storage"
)

// metrics counts the bot's events for Prometheus. No label holds a community or a player.
type metrics struct {
	registry                          *prometheus.Registry
	commands, replies, posts, dailies *prometheus.CounterVec
	took, delay                       *prometheus.HistogramVec
}

func newMetrics() *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	in := promauto.With(registry)
	m := &metrics{
		registry: registry,
		commands: in.NewCounterVec(prometheus.CounterOpts{
			Name: "werewolf_commands_total", Help: "Commands and clicks answered.",
		}, []string{"platform", "command", "outcome"}),
		replies: in.NewCounterVec(prometheus.CounterOpts{
			Name: "werewolf_replies_total", Help: "Replies by whether their player got them.",
		}, []string{"platform", "outcome"}),
		posts: in.NewCounterVec(prometheus.CounterOpts{
			Name: "werewolf_posts_total", Help: "Attempts to send or edit a post, or to send a direct message.",
		}, []string{"platform", "action", "outcome"}),
		dailies: in.NewCounterVec(prometheus.CounterOpts{
			Name: "werewolf_dailies_finished_total", Help: "Dailies that players finished in time to score.",
		}, []string{"platform", "weekday", "outcome"}),
		took: in.NewHistogramVec(prometheus.HistogramOpts{
			Name: "werewolf_command_duration_seconds", Help: "How long a command or click took to answer.",
		}, []string{"platform"}),
		delay: in.NewHistogramVec(prometheus.HistogramOpts{
			Name: "werewolf_post_delay_seconds", Help: "How long a delivered post had been queued.",
			Buckets: []float64{1, 5, 15, 60, 300, 900, 3600},
		}, []string{"platform"}),
	}
	m.gauge("werewolf_build_info", "The running release.", "version", Version(), func() float64 { return 1 })
	return m
}

func (m *metrics) gauge(name, help, label, value string, read func() float64) {
	promauto.With(m.registry).NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help, ConstLabels: prometheus.Labels{label: value}}, read)
}

func (m *metrics) observe(event bot.Event) {
	switch event.Kind {
	case bot.CommandEvent:
		m.commands.WithLabelValues(event.Platform, event.Name, event.Outcome).Inc()
		m.took.WithLabelValues(event.Platform).Observe(event.Took.Seconds())
	case bot.ReplyEvent:
		m.replies.WithLabelValues(event.Platform, event.Outcome).Inc()
	case bot.DailyEvent:
		m.dailies.WithLabelValues(event.Platform, event.Name, event.Outcome).Inc()
	case bot.PostEvent:
		m.posts.WithLabelValues(event.Platform, event.Name, event.Outcome).Inc()
		if event.Name == "send" && (event.Outcome == "ok" || event.Outcome == "found") {
			m.delay.WithLabelValues(event.Platform).Observe(event.Took.Seconds())
		}
	}
}

// watch adds the figures that are read at each scrape.
func (m *metrics) watch(health *health, store storage.Store, game *bot.Bot, adapters []Adapter) {
	for _, part := range health.parts {
		m.gauge("werewolf_ready", "1 if the part works now.", "part", part.name, func() float64 {
			if part.ready() != nil {
				return 0
			}
			return 1
		})
	}
	for _, adapter := range adapters {
		platform := adapter.Name()
		m.gauge("werewolf_schedule_lag_seconds", "How overdue the scheduler's oldest work is.", "platform", platform,
			func() float64 { return scheduleLag(store, platform) })
		m.gauge("werewolf_daily_overdue_seconds", "How long the oldest daily that is being retried has waited.", "platform", platform,
			func() float64 { return game.Overdue(platform).Seconds() })
		// Prometheus sees no increase in a counter that first appears at 1.
		m.commands.WithLabelValues(platform, "accuse", "failed")
		for _, outcome := range []string{"ok", "found", "dropped", "unsure", "busy", "blocked", "gone", "blind", "refused"} {
			m.posts.WithLabelValues(platform, "send", outcome)
			m.posts.WithLabelValues(platform, "direct", outcome)
		}
		for _, outcome := range []bot.ReplyOutcome{bot.Shown, bot.FellBack, bot.Lost} {
			m.replies.WithLabelValues(platform, string(outcome))
		}
		for weekday := range time.Saturday + 1 {
			for _, outcome := range []string{"solved", "helped", "failed", "gave-up"} {
				m.dailies.WithLabelValues(platform, strings.ToLower(weekday.String()), outcome)
			}
		}
	}
}

func scheduleLag(store storage.Store, platform string) float64 {
	ctx, cancel := context.WithTimeout(context.Background(), pingTimeout)
	defer cancel()
	now := time.Now()
	switch due, err := store.DueCommunities(ctx, platform, now, 1); {
	case err != nil:
		return math.Inf(1) // Nothing can be posted, so the alert on lag should fire.
	case len(due) > 0:
		return now.Sub(due[0].Due).Seconds()
	}
	return 0
}

func (m *metrics) handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{MaxRequestsInFlight: 4})
}
