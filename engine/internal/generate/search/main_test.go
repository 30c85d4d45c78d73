package search

import (
	"testing"

	"werewolf/engine/internal/enginetest/logictest"
)

func TestMain(m *testing.M) { logictest.RunSeeded(m) }
