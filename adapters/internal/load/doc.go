// Package load holds the benchmarks that put the adapters, the bot and a bbolt file under load
// together. Their clients and the stand-in for the platforms share the process, and use only loopback.
//
// Accusations, DailyRush and Memory each play one scenario, whose size is set by flags, so run them
// with -benchtime 1x:
//
//	go test ./adapters/internal/load -run '^$' -bench Accusations -benchtime 1x
package load
