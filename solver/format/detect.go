package format

import (
	"errors"
	"strings"

	"example.com/hopnet/solver/network"
)

func (r *reader) read() error {
	if strings.HasPrefix(strings.TrimSpace(r.text), "?SND") {
		return r.readSNDlibNative()
	}
	root, err := r.scanJSON()
	if err != nil {
		return err
	}
	return r.readInstance(root)
}

func (r *reader) readDemandFile() ([]network.Demand, error) {
	return nil, errors.New("cannot be read yet")
}

func (r *reader) placeNodes() {}
