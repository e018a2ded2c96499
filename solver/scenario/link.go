package scenario

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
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
	// Variant, if set, picks the variant of the scenario to show: see "ncs vary".
	Variant string
	// Answers are those handed in for the exercise that View names.
	Answers string
}

// Fragment returns the part of the address after "#": v=1[&step=N][&view=V][&at=T][&variant=TEXT][&answers=A]&s=DATA.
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
	_, _ = writer.Write(compact.Bytes()) // a buffer takes all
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
	if l.Variant != "" {
		fragment += "&variant=" + text.Escape(l.Variant)
	}
	if l.Answers != "" {
		fragment += "&answers=" + text.Escape(l.Answers)
	}
	return fragment + "&s=" + base64.RawURLEncoding.EncodeToString(packed.Bytes()), nil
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
	link := &Link{View: fields["view"], Variant: text.Unescape(fields["variant"]), Answers: text.Unescape(fields["answers"])}
	if link.Scenario, err = Parse(file); err != nil {
		return nil, fmt.Errorf("the scenario in this link: %w", err)
	}
	if given, ok := fields["step"]; ok {
		step, err := strconv.Atoi(given)
		if link.Step = &step; err != nil || step < 0 {
			return nil, fmt.Errorf("the step in this link must be a whole number from 0, not %s", text.Quote(given))
		}
	}
	if given, ok := fields["at"]; ok {
		if link.At, err = strconv.ParseFloat(given, 64); err != nil || !(link.At >= 0) {
			return nil, fmt.Errorf("the time in this link must be a number from 0, not %s", text.Quote(given))
		}
	}
	return link, nil
}

// linkFields undoes what mail and course systems do to a link: they escape, wrap and punctuate it.
func linkFields(fragment string) map[string]string {
	fragment = strings.NewReplacer("&amp;", "&", "%0A", "", "%0D", "", "\n", "", "\r", "").Replace(fragment)
	// The variant is taken out first, since it is free text, in which spaces and escapes are meant.
	before, rest, _ := strings.Cut(fragment, "&variant=")
	variant, after, more := strings.Cut(rest, "&")
	if more {
		before += "&" + after
	}
	fields := map[string]string{"variant": variant}
	fragment = strings.NewReplacer("%26", "&", "%3D", "=", "%3d", "=", "%20", "", " ", "").Replace(before)
	for field := range strings.SplitSeq(strings.TrimRight(fragment, `.,;:!?)]>"'…`), "&") {
		name, value, _ := strings.Cut(field, "=")
		fields[name] = value
	}
	return fields
}

func unpack(data string) ([]byte, error) {
	if len(data)%4 == 1 { // no whole text has this length; let zlib find that it is cut
		data = data[:len(data)-1]
	}
	packed, err := base64.RawURLEncoding.DecodeString(data)
	var file []byte
	if err == nil {
		var reader io.Reader
		if reader, err = zlib.NewReader(bytes.NewReader(packed)); err == nil {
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
