package slack

import (
	_ "embed"
	"html/template"
	"net/http"
)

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
