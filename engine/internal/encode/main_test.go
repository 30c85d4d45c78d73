package encode_test

import (
	"testing"

	"werewolf/engine/internal/logictest"
)

func TestMain(m *testing.M) { logictest.RunSeeded(m) }
