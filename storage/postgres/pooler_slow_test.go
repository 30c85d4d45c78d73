//go:build !race

package postgres

import (
	"testing"

	"werewolf/storage"
	"werewolf/storage/internal/conformance"
)

func TestSlowConformanceInTransactionMode(t *testing.T) {
	needPgBouncer(t)
	conformance.Run(t, func(t *testing.T) func() storage.Store {
		address := throughPgBouncer(t, newSchema(t), "transaction")
		return func() storage.Store { return mustOpen(t, address) }
	})
}
