package fakeslack

import (
	"encoding/json"
	"io"
	"net/http"
	"strconv"
	"time"
)

type file struct {
	length    int
	content   []byte
	completed time.Time
}

func (s *Server) beginUpload(c call) object {
	length, err := strconv.Atoi(c.Get("length"))
	if err != nil || length <= 0 || c.Get("filename") == "" || units(c.Get("alt_txt")) > 1000 {
		s.violation("an upload needs a name, a length and at most 1000 characters of alt text")
		return failure("invalid_arguments")
	}
	id := s.nextID("F")
	s.files[id] = &file{length: length}
	return object{"file_id": id, "upload_url": s.http.URL + "/upload/" + id}
}

func (s *Server) serveUpload(w http.ResponseWriter, r *http.Request) {
	var content []byte
	if part, _, err := r.FormFile("file"); err == nil {
		content, _ = io.ReadAll(part) // A short read fails the check of the length.
		part.Close()
	}
	defer s.lock()()
	f := s.files[r.PathValue("file")]
	if f == nil || len(content) != f.length {
		s.violation("an upload is not the one that was announced")
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	f.content = content
	_, _ = io.WriteString(w, "OK - "+strconv.Itoa(f.length))
}

func (s *Server) completeUpload(c call) object {
	var listed []struct{ ID string }
	if json.Unmarshal([]byte(c.Get("files")), &listed) != nil || len(listed) != 1 || c.Has("channel_id") {
		s.violation("expected one file, shared with no channel: %v", c.Get("files"))
		return failure("invalid_arguments")
	}
	f := s.files[listed[0].ID]
	if f == nil || f.content == nil {
		return failure("file_not_found")
	}
	f.completed = time.Now()
	return object{"files": []object{{"id": listed[0].ID}}}
}

func (s *Server) deleteFile(c call) object {
	if s.files[c.Get("file")] == nil {
		return failure("file_not_found")
	}
	delete(s.files, c.Get("file"))
	return object{}
}

// processed returns a file's content, or nil if a message cannot cite it.
func (s *Server) processed(id string) []byte {
	if f := s.files[id]; f != nil && !f.completed.IsZero() && time.Since(f.completed) >= s.options.Processing {
		return f.content
	}
	return nil
}

// DeleteFiles deletes every upload, as a retention policy does.
func (s *Server) DeleteFiles() {
	defer s.lock()()
	clear(s.files)
}
