package slack

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"strconv"
	"strings"
	"time"
)

const minKeyLength = 32

var errWrongKey = errors.New("a stored Slack token cannot be decrypted: set slack.encryption_key back to the key that it was stored with, or install the app in that workspace again")

// installation is what one workspace has granted.
type installation struct {
	Token string `json:"token"`
	// At is in Unix seconds by Slack's clock, which also dates events.
	At int64 `json:"at"`
}

// oauthKeys holds the keys that are derived from slack.encryption_key, one for each purpose.
type oauthKeys struct {
	tokens   cipher.AEAD
	stateKey []byte
}

func deriveKeys(secret string) (*oauthKeys, error) {
	keys, err := hkdf.Key(sha256.New, []byte(secret), nil, "werewolf slack 1", 64)
	if err != nil {
		return nil, err
	}
	block, err := aes.NewCipher(keys[:32])
	if err != nil {
		return nil, err
	}
	tokens, err := cipher.NewGCMWithRandomNonce(block)
	return &oauthKeys{tokens: tokens, stateKey: keys[32:]}, err
}

// seal binds the result to its workspace, so that a copy in another's record does not open.
func (k *oauthKeys) seal(community string, granted installation) []byte {
	plain, _ := json.Marshal(granted) // a string and a number always marshal
	return k.tokens.Seal(nil, nil, plain, []byte(community))
}

func (k *oauthKeys) open(community string, sealed []byte) (granted installation, err error) {
	plain, err := k.tokens.Open(nil, nil, sealed, []byte(community))
	if err != nil || json.Unmarshal(plain, &granted) != nil {
		return granted, errWrongKey
	}
	return granted, nil
}

// stateTTL is as long as Slack's code lasts.
const stateTTL = 10 * time.Minute

// state signs an install's deadline and its browser's cookie, so that any replica can check it.
func (k *oauthKeys) state(browser string, expires time.Time) string {
	deadline := strconv.FormatInt(expires.Unix(), 10)
	mac := hmac.New(sha256.New, k.stateKey)
	mac.Write([]byte(deadline + "." + browser))
	return deadline + "." + hex.EncodeToString(mac.Sum(nil))
}

func (k *oauthKeys) validState(state, browser string, now time.Time) bool {
	deadline, _, _ := strings.Cut(state, ".")
	unix, err := strconv.ParseInt(deadline, 10, 64)
	return err == nil && browser != "" && now.Unix() < unix &&
		hmac.Equal([]byte(state), []byte(k.state(browser, time.Unix(unix, 0))))
}
