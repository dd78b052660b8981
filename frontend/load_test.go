package frontend

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/bqnc/bqnc/frontend/ast"
)

func encodeUTF16(text string, order binary.AppendByteOrder) (data []byte) {
	for _, half := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, half)
	}
	return data
}

func TestDecode(t *testing.T) {
	const text = "F ← {𝕩}\nF \"a\nb\"\n"
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	for name, data := range map[string][]byte{
		"mark":              []byte("\uFEFF" + text),
		"CRLF":              []byte(crlf),
		"CR":                []byte(strings.ReplaceAll(text, "\n", "\r")),
		"UTF-16LE":          encodeUTF16("\uFEFF"+crlf, binary.LittleEndian),
		"UTF-16BE":          encodeUTF16("\uFEFF"+text, binary.BigEndian),
		"unmarked UTF-16LE": encodeUTF16(text, binary.LittleEndian),
		"unmarked UTF-16BE": encodeUTF16(text, binary.BigEndian),
	} {
		if source, err := Decode("t.bqn", data); err != nil || source.Text != text {
			t.Errorf("%s: got %v, %v", name, source, err)
		}
	}
	if source, err := Decode("t.bqn", []byte("\"a\x00bcde\"")); err != nil || len(source.Text) != 8 {
		t.Errorf("a null character in UTF-8: got %v, %v", source, err)
	}
	for data, want := range map[string]string{
		"1\r\n\"caf\xe9\"":              "t.bqn:2:5: Invalid UTF-8: byte 0xE9",
		"\xff\xfe1\x00\x35\xd8+\x00":    "t.bqn:1:2: Invalid UTF-16: unpaired surrogate",
		"\xff\xfe\x00\x001\x00\x00\x00": "t.bqn:1:1: The file is in UTF-32",
		"\x7fELF\x02\x01\x01\x00":       "t.bqn:1:1: This is a compiled program",
		"\xff\xfe1\x002":                "t.bqn:1:2: Invalid UTF-16",
	} {
		if _, err := Decode("t.bqn", []byte(data)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", data, err, want)
		}
	}
}

// loadFiles writes names and texts, given in turn, and loads the first.
func loadFiles(t *testing.T, files ...string) (*ast.Program, []Diagnostic, error) {
	folder := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		path := filepath.Join(folder, file[0])
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(file[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return Load(filepath.Join(folder, files[0]))
}

func TestLoadFollowsImports(t *testing.T) {
	program, warnings, err := loadFiles(t,
		"app/main.bqn", "#!/usr/bin/env -S bqnc run\n"+`{𝕩•Import "lib/a.bqn"} •Import "../b.bqn" ⋄ •Import "x"∾".bqn"`,
		"app/lib/a.bqn", `•Import "../../b.bqn" ⋄ •Import "../main.bqn"`,
		"b.bqn", `•Import "./b.bqn"`)
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	var paths []string
	for _, file := range program.Files {
		paths = append(paths, file.RelPath)
	}
	if want := []string{"main.bqn", "lib/a.bqn", "../b.bqn"}; !slices.Equal(paths, want) {
		t.Errorf("got %q, want %q", paths, want)
	}
	if cycle := program.Files[1].Body.Stmts[1].Expr.(*ast.Import); cycle.File != program.Files[0] {
		t.Errorf("the cycle leads to %v", cycle.File)
	}
}

func TestFailedImports(t *testing.T) {
	for source, certain := range map[string]bool{
		`•Import "bad"`:            true,
		`{a←•Import "bad"}`:        true,
		`{•Import "bad" ? 1; 2}`:   true,
		`•Import "via"`:            true,
		`{𝕊: •Import "bad"}`:       false,
		`{1 ? •Import "bad"; 2}`:   false,
		`{1 ? 1; •Import "bad"}`:   false,
		`{𝕊: •Import "via"}⎊0 @`:   false,
		`{𝕊: {•Import "bad"}}⎊0 @`: false,
	} {
		for message, bad := range map[string][]string{"cannot read": nil, "Unclosed (": {"bad", "(1"}} {
			program, warnings, err := loadFiles(t, append([]string{"main", source, "via", `•Import "bad"`}, bad...)...)
			if certain && (err == nil || !strings.Contains(err.Error(), message)) {
				t.Errorf("%s: got the error %v, want %s", source, err, message)
			}
			if !certain && (err != nil || len(warnings) != 1 || !strings.Contains(warnings[0].Error(), message) || len(program.Unloaded) != 1) {
				t.Errorf("%s: got %v and %v, want the warning %s", source, err, warnings, message)
			}
		}
	}
}

func TestFFIWarns(t *testing.T) {
	_, warnings, err := loadFiles(t, "main", `@ •FFI "i32"‿"f"`)
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0].Error(), "1:3: warning: •FFI") {
		t.Errorf("got %v, %v", warnings, err)
	}
}
