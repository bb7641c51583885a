package decode

import (
	"cmp"

	"example.com/hopnet/solver/network"
)

// readSNDlibXML reads SNDlib's XML form.
func (r *reader) readSNDlibXML(s *xmlScanner) (err error) {
	r.Format, r.Complete = "sndlib-xml", true
	const records = "node link demand"
	var net sndNetwork
	for e := s.find(records); e != nil; e = s.find(records) {
		switch s.load(e).name {
		case "node":
			node := network.Node{ID: e.attr("id")}
			if c := e.child("coordinates"); c != nil {
				err = r.point(c.at, &node, c.child("x").text(), c.child("y").text())
			}
			net.nodes = append(net.nodes, node)
		case "link":
			net.links = append(net.links, sndLink{})
			net.links[len(net.links)-1], err = r.sndlibXMLLink(e)
		default:
			text := func(name string) string { return e.child(name).text() }
			var demand sndDemand
			demand, err = r.sndlibDemand(e.at, text("source"), text("target"), text("routingUnit"), text("demandValue"), text("maxPathLength"))
			net.demands = append(net.demands, demand)
			net.hasPaths = net.hasPaths || e.child("admissiblePaths", "admissiblePath") != nil
		}
		if err = cmp.Or(err, net.checkCounts()); err != nil {
			return err
		}
	}
	return r.useSNDlib(&net)
}

func (r *reader) sndlibXMLLink(e *element) (link sndLink, err error) {
	quantity := func(what string, path ...string) (x float64) {
		if c := e.child(path...); c != nil && err == nil {
			x, err = r.Quantity(c.at, what, c.text())
		}
		return x
	}
	link = sndLink{
		at: e.at, source: e.child("source").text(), target: e.child("target").text(),
		setup:            quantity("the setup cost", "setupCost"),
		routing:          quantity("the routing cost", "routingCost"),
		installedAlready: quantity("the pre-installed capacity", "preInstalledModule", "capacity") > 0,
	}
	if err != nil {
		return link, err
	}
	for _, m := range e.child("additionalModules").all("addModule") {
		module, err := r.module(m.at, m.child("capacity").text(), m.child("cost").text())
		if err != nil {
			return link, err
		}
		link.modules = append(link.modules, module)
	}
	return link, nil
}
