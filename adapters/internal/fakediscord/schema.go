package fakediscord

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// description is Discord's OpenAPI description, or nil where WEREWOLF_CASES is unset.
// It is large, so one process loads it once.
var description = sync.OnceValues(func() (*schemas, error) {
	folder := os.Getenv("WEREWOLF_CASES")
	if folder == "" {
		return nil, nil
	}
	file, err := os.Open(filepath.Join(folder, "discord-openapi.json"))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	document, err := jsonschema.UnmarshalJSON(file)
	if err != nil {
		return nil, err
	}
	compiler := jsonschema.NewCompiler()
	return &schemas{compiler: compiler, compiled: map[string]*jsonschema.Schema{}}, compiler.AddResource(descriptionURL, document)
})

const descriptionURL = "urn:discord:openapi"

type schemas struct {
	mu       sync.Mutex
	compiler *jsonschema.Compiler
	compiled map[string]*jsonschema.Schema
}

func (c *schemas) forBody(method, path string) (*jsonschema.Schema, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	location := fmt.Sprintf("%s#/paths/%s/%s/requestBody/content/application~1json/schema",
		descriptionURL, strings.ReplaceAll(path, "/", "~1"), strings.ToLower(method))
	if schema := c.compiled[location]; schema != nil {
		return schema, nil
	}
	schema, err := c.compiler.Compile(location)
	c.compiled[location] = schema
	return schema, err
}

// schemaFor returns nil where bodies are not validated.
func (s *Server) schemaFor(method, path string) (*jsonschema.Schema, error) {
	if s.options.Unchecked {
		return nil, nil
	}
	all, err := description()
	if all == nil || err != nil {
		return nil, err
	}
	return all.forBody(method, path)
}

// validate checks a JSON body against the description of its route.
func (s *Server) validate(method, path string, body []byte) error {
	schema, err := s.schemaFor(method, path)
	if schema == nil || err != nil {
		return err
	}
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(body))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}
