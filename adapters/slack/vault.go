package slack

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/json"
	"errors"
)

const minKeyLength = 32

var errWrongKey = errors.New("a stored Slack token cannot be decrypted: set slack.encryption_key back to the key that it was stored with, or install the app in that workspace again")

// installation is what one workspace has granted.
type installation struct {
	Token string `json:"token"`
	// At is in Unix seconds by Slack's clock, which also dates events.
	At int64 `json:"at"`
}

// vault holds the keys that are derived from slack.encryption_key, one for each purpose.
type vault struct {
	tokens   cipher.AEAD
	stateKey []byte
}

func newVault(secret string) (*vault, error) {
	keys, err := hkdf.Key(sha256.New, []byte(secret), nil, "werewolf slack 1", 64)
	if err != nil {
		return nil, err
	}
	block, err := aes.NewCipher(keys[:32])
	if err != nil {
		return nil, err
	}
	tokens, err := cipher.NewGCMWithRandomNonce(block)
	return &vault{tokens: tokens, stateKey: keys[32:]}, err
}

// seal binds the result to its workspace, so that a copy in another's record does not open.
func (v *vault) seal(community string, granted installation) []byte {
	plain, _ := json.Marshal(granted) // a string and a number always marshal
	return v.tokens.Seal(nil, nil, plain, []byte(community))
}

func (v *vault) open(community string, sealed []byte) (granted installation, err error) {
	plain, err := v.tokens.Open(nil, nil, sealed, []byte(community))
	if err != nil || json.Unmarshal(plain, &granted) != nil {
		return granted, errWrongKey
	}
	return granted, nil
}
