package text

import (
	"fmt"
	"strconv"
	"strings"
)

// Escape makes a text safe as a value in an address. Package net/url would do, but is too large for the page.
func Escape(s string) string {
	var escaped []byte
	for _, b := range []byte(s) {
		alphanumeric := b >= 'a' && b <= 'z' || b >= 'A' && b <= 'Z' || b >= '0' && b <= '9'
		if alphanumeric || strings.IndexByte("-_.*@", b) >= 0 {
			escaped = append(escaped, b)
		} else {
			escaped = fmt.Appendf(escaped, "%%%02X", b)
		}
	}
	return string(escaped)
}

// Unescape undoes [Escape]. A % that starts no escape stands for itself.
func Unescape(s string) string {
	var plain []byte
	for at := 0; at < len(s); at++ {
		b := s[at]
		if b == '%' && at+2 < len(s) {
			if code, err := strconv.ParseUint(s[at+1:at+3], 16, 8); err == nil {
				b, at = byte(code), at+2
			}
		}
		plain = append(plain, b)
	}
	return strings.ToValidUTF8(string(plain), "\uFFFD")
}
