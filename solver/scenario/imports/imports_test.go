package imports_test

import (
	"errors"
	"slices"
	"testing"

	"example.org/ncs/solver/scenario/imports"
)

func TestTheNoticesNameWhatWasLeftOut(t *testing.T) {
	found, err := imports.Read([]byte("name,bytes\na.js,5\nb.js,7\nTotal,12\n"), 0)
	if err != nil || len(found.Parts.Components) != 2 || !slices.Contains(found.Notices, `Left out 1 total: row 4, "Total".`) {
		t.Errorf("%+v, %v", found, err)
	}
}

func TestAChoiceIsPassedOn(t *testing.T) {
	found, err := imports.ReadAs([]byte("a.js,5,9\nb.js,7,3\n"), imports.Choice{Name: "2", Size: "3", Unit: "kB"})
	if err != nil {
		t.Fatal(err)
	}
	if first := found.Parts.Components[0]; first.Name != "5" || first.Bytes != 9000 {
		t.Errorf("%+v", first)
	}
}

func TestAnOrdinaryFileIsNotData(t *testing.T) {
	if found, err := imports.Read([]byte("Call Kim"), 0); found != nil || !errors.Is(err, imports.ErrNotData) {
		t.Errorf("%+v, %v", found, err)
	}
}
