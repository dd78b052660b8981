package main

import (
	"strings"
	"testing"
)

func TestTableComparesBestRuns(t *testing.T) {
	var ours, theirs costs
	for _, err := range []error{
		ours.add("add i8\t5e¯1\nsort\t9\n"), ours.add("add i8\t3\nsort\t4\n"), theirs.add("add i8\t8\nsort\t1\n"),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	text := tableText("rows", ours, theirs, 1)
	if strings.Contains(text, "add i8") || !strings.Contains(text, "mean 2.00× over 2 rows; lowest 0.25× (sort)") {
		t.Errorf("the table is\n%s", text)
	}
	if ours.add("Error: no figure\n") == nil {
		t.Error("a line without a figure was accepted")
	}
}
