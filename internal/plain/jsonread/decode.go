package jsonread

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/text"
)

// Decode reads the value at the cursor into what target points to, by the names in its json tags.
// null leaves a field unset. A tag max:"N" on a slice refuses more than N items.
func (c *Cursor) Decode(target any) *Error {
	d := decoder{Cursor: c, types: map[reflect.Type]*fields{}}
	return d.value(reflect.ValueOf(target).Elem(), math.MaxInt)
}

type decoder struct {
	*Cursor
	types map[reflect.Type]*fields
}

// fields describes a struct, by field number.
type fields struct {
	names  []string
	limits []int
}

func (d decoder) fields(t reflect.Type) *fields {
	if d.types[t] == nil {
		f := &fields{}
		for at := range t.NumField() {
			tag := t.Field(at).Tag
			name, _, _ := strings.Cut(tag.Get("json"), ",")
			limit, err := strconv.Atoi(tag.Get("max"))
			if err != nil {
				limit = math.MaxInt
			}
			f.names, f.limits = append(f.names, name), append(f.limits, limit)
		}
		d.types[t] = f
	}
	return d.types[t]
}

// Mismatch returns the error for a value at the cursor that is not what was expected.
func (c *Cursor) Mismatch(expected string) *Error {
	first := c.Peek()
	ahead := *c
	var found string
	switch first {
	case '{':
		found = "an object"
	case '[':
		found = "a list"
	case '"':
		found = "the text " + text.Quote(ahead.Text())
	default:
		found = text.Shorten(string(ahead.Skip()), 30)
	}
	return c.Errorf("expected %s, found %s", expected, found)
}

// Number reads the next value as a number.
func (c *Cursor) Number() (float64, *Error) {
	first := c.Peek()
	if first != '-' && (first < '0' || first > '9') {
		return 0, c.Mismatch("a number")
	}
	start := c.at
	number, err := strconv.ParseFloat(string(c.Skip()), 64)
	if err != nil {
		c.at = start
		return 0, c.Errorf("the number is too large")
	}
	return number, nil
}

func (d decoder) value(v reflect.Value, limit int) *Error {
	first := d.Peek()
	start := d.at
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		if custom, ok := v.Interface().(json.Unmarshaler); ok {
			if err := custom.UnmarshalJSON(d.Skip()); err != nil {
				d.at = start
				return d.Errorf("%v", err)
			}
			return nil
		}
		v = v.Elem()
	}
	switch kind := v.Kind(); {
	case kind == reflect.Float64:
		number, err := d.Number()
		v.SetFloat(number)
		return err
	case kind == reflect.Int || kind == reflect.Int64:
		return d.whole(v)
	case kind == reflect.String && first == '"':
		v.SetString(d.Text())
		return nil
	case kind == reflect.Bool && (first == 't' || first == 'f'):
		v.SetBool(d.Skip()[0] == 't')
		return nil
	case kind == reflect.Slice && first == '[':
		return d.list(v, limit)
	case kind == reflect.Map && first == '{':
		return d.numbers(v)
	case kind == reflect.Struct && first == '{':
		return d.object(v)
	case kind == reflect.String:
		return d.Mismatch("a text in quotes")
	case kind == reflect.Bool:
		return d.Mismatch("true or false")
	case kind == reflect.Slice:
		return d.Mismatch("a list in [ ]")
	default:
		return d.Mismatch("an object in { }")
	}
}

func (d decoder) whole(v reflect.Value) *Error {
	start := d.at
	number, err := d.Number()
	whole, parseErr := strconv.ParseInt(string(d.data[start:d.at]), 10, 64)
	isWhole := parseErr == nil
	if !isWhole { // 2.0 and 1e3 are whole too, as far as a float holds every whole number
		whole, isWhole = int64(number), number == math.Trunc(number) && math.Abs(number) <= 1<<53
	}
	if err != nil || !isWhole {
		d.at = start
		return d.Mismatch("a whole number")
	}
	v.SetInt(whole)
	return nil
}

func (d decoder) list(v reflect.Value, limit int) *Error {
	v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	return d.Items(func(index int) *Error {
		if index >= limit {
			return d.Errorf("the limit is %s entries", text.Grouped(limit))
		}
		v.Grow(1)
		v.SetLen(index + 1)
		return d.value(v.Index(index), math.MaxInt)
	})
}

// numbers reads a map[string]float64, the only kind of map that is supported.
func (d decoder) numbers(v reflect.Value) *Error {
	numbers := map[string]float64{}
	v.Set(reflect.ValueOf(numbers))
	return d.Fields(func(name string) (err *Error) {
		if _, repeated := numbers[name]; repeated {
			return d.Errorf("given twice")
		}
		numbers[name], err = d.Number()
		return err
	})
}

func (d decoder) object(v reflect.Value) *Error {
	f := d.fields(v.Type())
	var seen uint64
	return d.Fields(func(name string) *Error {
		at := slices.Index(f.names, name)
		switch {
		case at < 0:
			return d.Errorf("unknown field %s%s", text.Quote(name), text.Suggest(name, f.names))
		case seen>>at&1 == 1:
			return d.Errorf("given twice")
		}
		seen |= 1 << at
		if d.Peek() == 'n' {
			d.Skip()
			return nil
		}
		return d.value(v.Field(at), f.limits[at])
	})
}
