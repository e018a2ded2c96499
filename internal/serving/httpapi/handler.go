// Package httpapi is package api over HTTP, for the Cloudflare Worker and for the local server.
package httpapi

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

//go:embed openapi.yaml
var openAPI []byte

// refusal is an error, with the HTTP status to answer it with.
type refusal struct {
	status int
	error
}

// Handler serves everything under /api/.
func Handler() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		if refused := route(w, r); refused != nil {
			writeJSON(w, refused.status, map[string]string{"error": refused.Error()})
		}
	})
}

func writeJSON(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json; charset=utf-8")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // a caller who has left needs no answer
}

func route(w http.ResponseWriter, r *http.Request) *refusal {
	path := r.URL.Path
	method, known := map[string]string{"/api/solve": http.MethodPost, "/api/pareto": http.MethodPost, "/api/openapi.yaml": http.MethodGet}[path]
	switch {
	case !known:
		return &refusal{http.StatusNotFound, fmt.Errorf("there is no %s; use POST /api/solve or POST /api/pareto", text.Quote(path))}
	case r.Method == http.MethodOptions:
		w.Header().Set("Access-Control-Allow-Methods", method+", OPTIONS")
		w.Header().Set("Access-Control-Allow-Headers", "Content-Type, *")
		w.Header().Set("Access-Control-Max-Age", "86400")
		w.WriteHeader(http.StatusNoContent)
		return nil
	case r.Method != method:
		w.Header().Set("Allow", method+", OPTIONS")
		return &refusal{http.StatusMethodNotAllowed, fmt.Errorf("%s takes %s, not %s", path, method, text.Shorten(r.Method, 20))}
	case method == http.MethodGet:
		w.Header().Set("Content-Type", "application/yaml")
		_, _ = w.Write(openAPI)
		return nil
	}
	return answer(w, r, path == "/api/pareto")
}

func answer(w http.ResponseWriter, r *http.Request, pareto bool) *refusal {
	body, err := io.ReadAll(io.LimitReader(r.Body, maxBody+1))
	if len(body) > maxBody {
		return &refusal{http.StatusRequestEntityTooLarge, errors.New("the request is larger than the limit of 1 MB")}
	}
	options, badOption := parseOptions(r.URL.RawQuery)
	if err := errors.Join(err, badOption); err != nil {
		return &refusal{http.StatusBadRequest, err}
	}
	s, err := scenario.Parse(body)
	if err != nil {
		return &refusal{http.StatusBadRequest, err}
	}
	if err := admit(s, &options, pareto); err != nil {
		return &refusal{http.StatusRequestEntityTooLarge, err}
	}
	var result any
	if pareto {
		result, err = api.Pareto(r.Context(), s, options)
	} else {
		result, err = api.Solve(r.Context(), s, options)
	}
	if err != nil {
		return &refusal{http.StatusBadRequest, err}
	}
	writeJSON(w, http.StatusOK, result)
	return nil
}

func parseOptions(rawQuery string) (options api.Options, err error) {
	query, err := url.ParseQuery(rawQuery)
	if err != nil {
		return options, fmt.Errorf("the query: %w", err)
	}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		if err := options.Set(name, query[name][len(query[name])-1]); err != nil {
			return options, fmt.Errorf("the query: %w", err)
		}
	}
	return options, nil
}
