package slack

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"strconv"
	"strings"
	"time"
)

// stateLife is as long as Slack's code lasts.
const stateLife = 10 * time.Minute

// state signs an install's deadline and its browser's cookie, so that any replica can check it.
func (v *vault) state(browser string, expires time.Time) string {
	deadline := strconv.FormatInt(expires.Unix(), 10)
	mac := hmac.New(sha256.New, v.stateKey)
	mac.Write([]byte(deadline + "." + browser))
	return deadline + "." + hex.EncodeToString(mac.Sum(nil))
}

func (v *vault) validState(state, browser string, now time.Time) bool {
	deadline, _, _ := strings.Cut(state, ".")
	unix, err := strconv.ParseInt(deadline, 10, 64)
	return err == nil && browser != "" && now.Unix() < unix &&
		hmac.Equal([]byte(state), []byte(v.state(browser, time.Unix(unix, 0))))
}
