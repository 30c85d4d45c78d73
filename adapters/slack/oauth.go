package slack

import (
	"cmp"
	"context"
	"crypto/rand"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"net/http"
	"net/url"
	"strings"
	"time"

	slackapi "github.com/slack-go/slack"
)

const (
	installPath = "/slack/install"
	oauthPath   = "/slack/oauth"

	// maxInstalls bounds the calls to Slack that visitors can have under way.
	maxInstalls = 32
	maxCode     = 1024
	maxCookie   = 64

	clientCure = "copy slack.client_id and slack.client_secret from the app's Basic Information page"
)

var errRotation = errors.New("the Slack app has token rotation on, so its tokens would die in 12 hours: create the app again from the manifest that werewolf manifest prints")

// browserCookie ties an install to the browser that began it. Over https, the prefix stops
// a neighbouring subdomain from planting one.
func (a *Adapter) browserCookie(value string) *http.Cookie {
	cookie := &http.Cookie{
		Name: "werewolf-install", Value: value, Path: "/",
		MaxAge: int(stateTTL.Seconds()), HttpOnly: true, SameSite: http.SameSiteLaxMode,
	}
	if strings.HasPrefix(a.config.PublicURL, "https:") {
		cookie.Name, cookie.Secure = "__Host-"+cookie.Name, true
	}
	return cookie
}

func (a *Adapter) browserOf(r *http.Request) string {
	if cookie, err := r.Cookie(a.browserCookie("").Name); err == nil && len(cookie.Value) <= maxCookie {
		return cookie.Value
	}
	return ""
}

// serveInstall sends a visitor to Slack's consent page.
func (a *Adapter) serveInstall(w http.ResponseWriter, r *http.Request) {
	browser := cmp.Or(a.browserOf(r), rand.Text()) // kept, so that a second tab does not invalidate the first
	http.SetCookie(w, a.browserCookie(browser))
	w.Header().Set("Cache-Control", "no-store")
	site := strings.TrimSuffix(a.config.APIURL, "/api/")
	http.Redirect(w, r, strings.TrimSuffix(site, "/")+"/oauth/v2/authorize?"+url.Values{
		"client_id":    {a.config.ClientID},
		"scope":        {allScopes},
		"redirect_uri": {a.config.PublicURL + oauthPath},
		"state":        {a.oauthKeys.state(browser, time.Now().Add(stateTTL))},
	}.Encode(), http.StatusFound)
}

// serveOAuth takes the visitor back from Slack.
func (a *Adapter) serveOAuth(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	code := query.Get("code")
	switch {
	case !a.oauthKeys.validState(query.Get("state"), a.browserOf(r), time.Now()):
		a.showFailure(w, http.StatusBadRequest, "This link is over ten minutes old, or the install began in another browser. Check that cookies are allowed.")
	case query.Has("error"):
		a.showFailure(w, http.StatusOK, "The install was cancelled, or needs a workspace owner's approval. Nothing has changed.")
	case code == "" || len(code) > maxCode:
		a.showFailure(w, http.StatusBadRequest, "Part of this link is missing or damaged.")
	case !a.installs.TryAcquire(1):
		a.showFailure(w, http.StatusServiceUnavailable, "Too many installs are under way. Wait a minute.")
	default:
		defer a.installs.Release(1)
		// The code works once, so a closed tab must not abandon the token.
		a.finishInstall(context.WithoutCancel(r.Context()), w, code)
	}
}

func (a *Adapter) finishInstall(ctx context.Context, w http.ResponseWriter, code string) {
	if !a.tasks.Begin() {
		a.showFailure(w, http.StatusServiceUnavailable, busyText)
		return
	}
	defer a.tasks.End()
	grant, at, err := a.exchange(ctx, code)
	if codeRefused(err) {
		a.showFailure(w, http.StatusBadRequest, "This link has expired or was already used. If /werewolf help answers in Slack, you are done.")
		return
	} else if err != nil {
		a.log.Error("an install failed", "error", a.installError(err))
		a.showFailure(w, http.StatusBadGateway, "Slack did not confirm the install. If it happens again, ask whoever runs this bot to read its log.")
		return
	}
	community := place(grant.Team.ID, grant.Enterprise.ID, grant.IsEnterpriseInstall, "").Community
	ctx, cancel := context.WithTimeout(ctx, a.timing.call)
	defer cancel()
	sealed := a.oauthKeys.seal(community, installation{Token: grant.AccessToken, At: at.Unix()})
	if err := a.game.Installed(ctx, a.Name(), community, sealed); err != nil {
		a.log.Error("could not store an install", "community", community, "error", a.redact(err))
		a.showFailure(w, http.StatusServiceUnavailable, "I couldn't save the install. If it happens again, ask whoever runs this bot to read its log.")
		return
	}
	a.log.Info("a workspace installed the app", "community", community)
	if installer := grant.AuthedUser.ID; installer != "" {
		a.inBackground(func(ctx context.Context) { a.welcome(ctx, place(community, "", false, ""), installer) })
	}
	show(w, http.StatusOK, page{
		Title:   "Werewolf is in " + cmp.Or(grant.Team.Name, grant.Enterprise.Name, "your workspace"),
		OrgWide: grant.IsEnterpriseInstall,
	})
}

// exchange trades a code for a token, and says when by Slack's clock.
func (a *Adapter) exchange(ctx context.Context, code string) (*slackapi.OAuthV2Response, time.Time, error) {
	client := &datedClient{client: a.http, date: time.Now()}
	grant, err := slackapi.GetOAuthV2ResponseContext(ctx, client, a.config.ClientID, a.config.ClientSecret,
		code, a.config.PublicURL+oauthPath, slackapi.OAuthOptionAPIURL(a.config.APIURL))
	switch {
	case err != nil:
	case grant.AccessToken == "" || grant.Team.ID == "" && (!grant.IsEnterpriseInstall || grant.Enterprise.ID == ""):
		err = errors.New("the answer to oauth.v2.access lacks a bot token or a workspace")
	case grant.ExpiresIn > 0:
		err = errRotation
	}
	return grant, client.date, err
}

// datedClient notes the date on a response.
type datedClient struct {
	client *http.Client
	date   time.Time
}

func (c *datedClient) Do(request *http.Request) (*http.Response, error) {
	response, err := c.client.Do(request)
	if err != nil {
		return nil, err
	}
	if date, err := http.ParseTime(response.Header.Get("Date")); err == nil {
		c.date = date
	}
	return response, nil
}

func codeRefused(err error) bool {
	code := errorCode(err)
	return code == "invalid_code" || code == "code_already_used" || code == "code_expired"
}

// installError adds the operator's cure to a failed exchange.
func (a *Adapter) installError(err error) error {
	switch errorCode(err) {
	case "invalid_client_id", "bad_client_secret":
		return fmt.Errorf("the client id or secret was refused by Slack (%w): %s", a.redact(err), clientCure)
	case "bad_redirect_uri":
		return fmt.Errorf("the redirect URL was refused by Slack: add %s%s on the app's OAuth & Permissions page", a.config.PublicURL, oauthPath)
	}
	if errors.Is(err, errRotation) {
		return err
	}
	return a.checkError("slack.client_id", err)
}

//go:embed page.html
var pageSource string

// page is the end of an install.
type page struct {
	Title   string
	OrgWide bool
	// Problem and Retry are set if the install failed.
	Problem, Retry string
}

func (a *Adapter) showFailure(w http.ResponseWriter, status int, problem string) {
	show(w, status, page{Title: "The install did not finish", Problem: problem, Retry: a.config.PublicURL + installPath})
}

func show(w http.ResponseWriter, status int, p page) {
	header := w.Header()
	header.Set("Content-Type", "text/html; charset=utf-8")
	header.Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
	header.Set("Referrer-Policy", "no-referrer") // the address holds the code
	header.Set("Cache-Control", "no-store")
	w.WriteHeader(status)
	_ = template.Must(template.New("page").Parse(pageSource)).Execute(w, p) // fails only if the visitor has left
}
