package scenario

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/text"
)

// MaxLinkBytes is the largest scenario, unpacked, that a link may carry.
const MaxLinkBytes = 2_000_000

// LongLink is the length beyond which mail programs and course systems may cut an address off.
const LongLink = 2000

// linkVersion is the newest version of the form of a link. The scenario inside has its own.
const linkVersion = 1

// The ways in which a link can be unusable.
var (
	ErrLinkCutOff   = errors.New("this link is cut off; ask for the whole link, or for the scenario file")
	ErrLinkTooLarge = errors.New("the scenario is larger than a link's limit of 2 MB; share the file instead")
	errLinkDamaged  = errors.New("this link is damaged; ask for it again, or for the scenario file")
)

// Link is what a shared address carries in its fragment, where no server sees it.
type Link struct {
	Scenario *Scenario
	// Step is the step to show, or nil for the last.
	Step *int
	// View names a view of the page, such as "plan", "transfer" or "beat". If it is empty, the page chooses.
	View string
	// At is the time to show in the transfer, in seconds.
	At float64
	// Strategy, if set, names the strategy that races static in the transfer, in place of dynamic.
	Strategy string
	// Variant, if set, picks the variant of the scenario to show: see "ncs vary".
	Variant string
	// Answers are those handed in for the exercise that View names.
	Answers string
	// Student is the name that was typed for assigned work without variants. With variants, the name is the Variant.
	Student string
	// Restarts is how often the student started the exercise again before giving the Answers.
	Restarts int
	// Assigned is true for an exercise that a teacher has set, and for what is handed in from it. Such a link carries a checksum.
	Assigned bool
	// Altered is set by [ParseLink] if an assigned link no longer matches its checksum.
	Altered bool
}

// Fragment returns the part of the address after "#": v=1, the fields that are set, and s=DATA. docs/format.md lists them.
// DATA is the scenario's JSON, packed by zlib, in base64url. It stands last and ends in a checksum,
// so a cut anywhere is noticed.
func (l *Link) Fragment() (string, error) {
	file, err := l.Scenario.Marshal()
	if err != nil {
		return "", err
	}
	var compact, packed bytes.Buffer
	if err := json.Compact(&compact, file); err != nil {
		return "", err
	}
	if compact.Len() > MaxLinkBytes {
		return "", ErrLinkTooLarge
	}
	writer := zlib.NewWriter(&packed)
	_, _ = writer.Write(compact.Bytes()) // writing to a buffer cannot fail
	_ = writer.Close()
	fragment := "v=" + strconv.Itoa(linkVersion)
	if l.Step != nil {
		fragment += "&step=" + strconv.Itoa(*l.Step)
	}
	if l.View != "" {
		fragment += "&view=" + l.View
	}
	if l.At > 0 {
		fragment += "&at=" + strconv.FormatFloat(l.At, 'f', -1, 64)
	}
	if l.Strategy != "" {
		fragment += "&strategy=" + l.Strategy
	}
	if l.Variant != "" {
		fragment += "&variant=" + text.Escape(l.Variant)
	}
	if l.Student != "" {
		fragment += "&student=" + text.Escape(l.Student)
	}
	if l.Answers != "" {
		fragment += "&answers=" + text.Escape(l.Answers)
	}
	if l.Restarts > 0 {
		fragment += "&restarts=" + strconv.Itoa(l.Restarts)
	}
	if l.Assigned {
		fragment += "&assigned=" + l.checksum(compact.Bytes())
	}
	return fragment + "&s=" + base64.RawURLEncoding.EncodeToString(packed.Bytes()), nil
}

// checksum shows whether an assigned link has been edited by hand. It is no signature: anyone can compute it.
// Names count only once there are answers, so that a teacher may write each student's into the link.
func (l *Link) checksum(file []byte) string {
	step := 0
	if l.Step != nil {
		step = *l.Step
	}
	hash := fnv.New32a()
	fmt.Fprintf(hash, "%s\n%s\n%d\n", file, l.View, step)
	if l.Answers != "" {
		fmt.Fprintf(hash, "%s\n%s\n%s\n%d\n", l.Variant, l.Student, l.Answers, l.Restarts)
	}
	return fmt.Sprintf("%08x", hash.Sum32())
}

// ParseLink reads a whole address, or its fragment.
func ParseLink(address string) (*Link, error) {
	fields := linkFields(address[strings.IndexByte(address, '#')+1:])
	if version, _ := strconv.Atoi(fields["v"]); version > linkVersion {
		return nil, fmt.Errorf("this link has version %d, which is newer than this program's version %d", version, linkVersion)
	} else if fields["s"] == "" {
		return nil, ErrLinkCutOff
	} else if version < 1 {
		return nil, errLinkDamaged
	}
	file, err := unpack(fields["s"])
	if err != nil {
		return nil, err
	}
	link := &Link{
		View: fields["view"], Answers: text.Unescape(fields["answers"]),
		Variant: text.Unescape(fields["variant"]), Student: text.Unescape(fields["student"]),
	}
	link.Strategy = fields["strategy"]
	link.Scenario, err = Parse(file)
	if err != nil {
		return nil, fmt.Errorf("the scenario in this link: %w", err)
	}
	if given, ok := fields["step"]; ok {
		step, err := strconv.Atoi(given)
		if err != nil || step < 0 {
			return nil, fmt.Errorf("the step in this link must be a whole number from 0, not %s", text.Quote(given))
		}
		link.Step = &step
	}
	if given, ok := fields["at"]; ok {
		link.At, err = strconv.ParseFloat(given, 64)
		if err != nil || !(link.At >= 0) {
			return nil, fmt.Errorf("the time in this link must be a number from 0, not %s", text.Quote(given))
		}
	}
	if given, ok := fields["restarts"]; ok {
		link.Restarts, err = strconv.Atoi(given)
		if err != nil || link.Restarts < 0 {
			return nil, fmt.Errorf("the restarts in this link must be a whole number from 0, not %s", text.Quote(given))
		}
	}
	if given, ok := fields["assigned"]; ok {
		link.Assigned, link.Altered = true, given != link.checksum(file)
	}
	return link, nil
}

// linkFields splits a fragment into its fields. It first undoes what mail and course systems do to a link:
// they escape it, wrap it, and add punctuation at its end.
func linkFields(fragment string) map[string]string {
	fragment = strings.NewReplacer("&amp;", "&", "%0A", "", "%0D", "", "\n", "", "\r", "").Replace(fragment)
	// The variant and the student are taken out first. They are free text, so their spaces and escapes must stay.
	fields := map[string]string{}
	for _, name := range []string{"variant", "student"} {
		before, rest, _ := strings.Cut(fragment, "&"+name+"=")
		value, after, more := strings.Cut(rest, "&")
		fields[name], fragment = value, before
		if more {
			fragment += "&" + after
		}
	}
	fragment = strings.NewReplacer("%26", "&", "%3D", "=", "%3d", "=", "%20", "", " ", "").Replace(fragment)
	for field := range strings.SplitSeq(strings.TrimRight(fragment, `.,;:!?)]>"'…`), "&") {
		name, value, _ := strings.Cut(field, "=")
		fields[name] = value
	}
	return fields
}

func unpack(data string) ([]byte, error) {
	if len(data)%4 == 1 { // no complete base64 has this length; drop a character, and let zlib report the cut
		data = data[:len(data)-1]
	}
	packed, err := base64.RawURLEncoding.DecodeString(data)
	var file []byte
	if err == nil {
		var reader io.Reader
		reader, err = zlib.NewReader(bytes.NewReader(packed))
		if err == nil {
			file, err = io.ReadAll(io.LimitReader(reader, MaxLinkBytes+1))
		}
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, ErrLinkCutOff
	case err != nil:
		return nil, errLinkDamaged
	case len(file) > MaxLinkBytes:
		return nil, ErrLinkTooLarge
	}
	return file, nil
}
