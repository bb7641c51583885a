package format

import "example.com/hopnet/solver/network"

// readSNDlibXML reads SNDlib's XML form.
func (r *reader) readSNDlibXML(root *element) error {
	r.Format = "sndlib-xml"
	var net sndNetwork
	for _, e := range root.child("networkStructure", "nodes").all("node") {
		node := network.Node{ID: e.attr("id")}
		if c := e.child("coordinates"); c != nil {
			if err := r.point(c.at, &node, c.child("x").text(), c.child("y").text()); err != nil {
				return err
			}
		}
		net.nodes = append(net.nodes, node)
	}
	for _, e := range root.child("networkStructure", "links").all("link") {
		link, err := r.sndlibXMLLink(e)
		if err != nil {
			return err
		}
		net.links = append(net.links, link)
	}
	for _, e := range root.child("demands").all("demand") {
		demand, err := r.sndlibDemand(e.at, e.child("source").text(), e.child("target").text(), e.child("demandValue").text(), e.child("maxPathLength").text())
		if err != nil {
			return err
		}
		net.demands = append(net.demands, demand)
		net.hasPaths = net.hasPaths || e.child("admissiblePaths", "admissiblePath") != nil
	}
	return r.useSNDlib(&net)
}

func (r *reader) sndlibXMLLink(e *element) (link sndLink, err error) {
	quantity := func(what string, path ...string) (x float64) {
		if c := e.child(path...); c != nil && err == nil {
			x, err = r.quantity(c.at, what, c.text())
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
