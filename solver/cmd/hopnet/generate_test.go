package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"example.com/hopnet/solver/network"
)

// People keep a command line in place of its instance. The sums are of the first release's output.
func TestGenerateKeepsItsInstances(t *testing.T) {
	for line, want := range map[string]string{
		"grid --k 2 --seed 3":                          "0359b062d9155e3d",
		"geometric --set-size 3 --penalties 0.5":       "84f084b4862c34fc",
		"ring --k 3 --rooted --hops 4 --backup-hops 6": "514c720f36d5fe57",
		"complete --objective buy-at-bulk":             "2fc28f5fc66b8005",
		"geometric --nodes 200 --k 2":                  "d5090522e96480ed",
	} {
		if got := fmt.Sprintf("%.8x", sha256.Sum256([]byte(hopnet(t, "generate "+line, nil).stdout))); got != want {
			t.Errorf("%s: the sum is %s, want %s", line, got, want)
		}
	}
}

func TestGenerateTakesThePlanningFlags(t *testing.T) {
	s := hopnet(t, "generate grid --edges 60 --max-delay 6 --backup-delay 9 --built 0.2 --required 0.1 --forbidden 0.05 "+
		"--risks 0.2 --failures nodes --protection disjoint", nil)
	var in network.Instance
	if err := json.Unmarshal([]byte(s.stdout), &in); err != nil {
		t.Fatalf("%v in %+v", err, s)
	}
	count := func(text string) int { return strings.Count(s.stdout, text) }
	got := fmt.Sprintln(in.Version, *in.K, *in.MaxDelay, *in.BackupDelay, in.Failures, in.Protection,
		count(`"delay"`), count(`"built"`), count(`"required"`), count(`"forbidden"`), count("duct-") > 0)
	if want := "2 2 6 9 nodes disjoint 60 12 6 3 true\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
}
