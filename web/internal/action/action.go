// Package action carries what the visitor or the browser did to the code that handles it.
//
// An action is a struct. Its type's name says what happens, and its fields are the arguments. Between JavaScript
// and Go it travels as JSON: moveComponent{Component: 2} is {"type": "move-component", "component": 2}.
package action

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
)

// Handler carries out one type of action.
type Handler struct {
	name   string
	handle reflect.Value
	then   func()
}

// On returns the handler of the actions of type A.
func On[A any](handle func(A) error) Handler { return handlerOf(handle) }

// Do is [On] for an action that cannot fail.
func Do[A any](handle func(A)) Handler { return handlerOf(handle) }

// handlerOf uses reflection, since a decoder compiled for each type of action would make the WASM larger.
func handlerOf(handle any) Handler {
	return Handler{name: nameOf(reflect.TypeOf(handle).In(0)), handle: reflect.ValueOf(handle)}
}

func (h Handler) call(encoded []byte) error {
	arguments := reflect.New(h.handle.Type().In(0))
	err := json.Unmarshal(encoded, arguments.Interface())
	if err != nil {
		return err
	}
	for _, result := range h.handle.Call([]reflect.Value{arguments.Elem()}) {
		err, _ = result.Interface().(error)
	}
	if h.then != nil {
		h.then()
	}
	return err
}

// Set holds the handlers of a mode, a dialog or the page. If two handle the same type of action, the first is used.
type Set []Handler

func (s Set) index(name string) int {
	return slices.IndexFunc(s, func(h Handler) bool { return h.name == name })
}

// Then returns a set that calls then after each of its actions.
func (s Set) Then(then func()) Set {
	s = slices.Clone(s)
	for at := range s {
		s[at].then = then
	}
	return s
}

// Takes reports whether the set handles the action of that name.
func (s Set) Takes(name string) bool { return s.index(name) >= 0 }

// Unhandled is the error for an action that a set does not take. It is the action's name.
type Unhandled string

func (name Unhandled) Error() string { return "nothing handles the action " + string(name) }

// Handle carries out an action given as JSON.
func (s Set) Handle(encoded string) error {
	var head struct{ Type string }
	if err := json.Unmarshal([]byte(encoded), &head); err != nil {
		return err
	}
	if at := s.index(head.Type); at >= 0 {
		return s[at].call([]byte(encoded))
	}
	return Unhandled(head.Type)
}

// Name returns an action's type as it is written in JSON, such as "move-component".
func Name(action any) string { return nameOf(reflect.TypeOf(action)) }

func nameOf(action reflect.Type) string {
	var name []byte
	for at, letter := range []byte(action.Name()) {
		if letter >= 'A' && letter <= 'Z' && at > 0 {
			name = append(name, '-')
		}
		name = append(name, letter)
	}
	return strings.ToLower(string(name))
}

// Encode returns an action as JSON.
func Encode(action any) string {
	arguments, _ := json.Marshal(action) // plain data, and its numbers are finite
	return strings.TrimSuffix(`{"type":"`+Name(action)+`",`+string(arguments[1:len(arguments)-1]), ",") + "}"
}

// Send makes an element send an action when it is clicked or changed. A form control adds its Value. Nil sends nothing.
func Send(action any) Node {
	if action == nil {
		return nil
	}
	if reflect.ValueOf(action).IsZero() {
		return Attr("data-do", Name(action))
	}
	arguments, _ := json.Marshal(action) // plain data, and its numbers are finite
	return Group{Attr("data-do", Name(action)), Attr("data-with", string(arguments))}
}

// Number is an argument that may arrive as text, as a form control's value does. It may be infinite.
type Number float64

// UnmarshalJSON reads a number, with or without quotes.
func (n *Number) UnmarshalJSON(encoded []byte) error {
	v, err := strconv.ParseFloat(strings.Trim(string(encoded), `"`), 64)
	if err != nil || math.IsNaN(v) {
		return fmt.Errorf("%s is not a number", encoded)
	}
	*n = Number(v)
	return nil
}

// Check fails unless an argument is an index into a list of the given length.
func Check(index, length int) error {
	if index < 0 || index >= length {
		return errors.New("that is no longer on the stage")
	}
	return nil
}
