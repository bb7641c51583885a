package model_test

import (
	"encoding/json"
	"os"
	"testing"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/network"
)

func TestDefaults(t *testing.T) {
	var cases []struct {
		Instance network.Instance
		Demand   network.Demand
		Want     map[string]any
	}
	data, err := os.ReadFile("testdata/defaults.json")
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatal("no cases: ", err)
	}
	for i, c := range cases {
		r := model.RequirementOf(&c.Instance, &c.Demand, 100)
		got := map[string]any{"k": float64(r.K), "disjoint": r.Disjoint}
		for keys, limit := range map[[2]string]route.Limit{{"hops", "maxDelay"}: r.Working, {"backupHops", "backupDelay"}: r.Backup} {
			if limit.LimitsHops() {
				got[keys[0]] = float64(limit.Hops)
			}
			if limit.LimitsDelay() {
				got[keys[1]] = limit.Delay
			}
		}
		for key, want := range c.Want {
			if got[key] != want {
				t.Errorf("case %d: %s is %v, want %v", i, key, got[key], want)
			}
		}
	}
}

func TestAHopLimitThatCannotBindIsNone(t *testing.T) {
	in := &network.Instance{Hops: new(8), BackupHops: new(9), K: new(2)}
	if r := model.RequirementOf(in, &network.Demand{}, 10); r.Working.Hops != 8 || r.Backup.LimitsHops() {
		t.Errorf("got %+v", r)
	}
}
