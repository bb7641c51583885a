// An instance in the indexed form that the rival's model is written from.

/** Indexes a generated instance: it lists all its nodes, and has no cables or limits on single demands. */
export class Problem {
  constructor(instance) {
    const number = new Map(instance.nodes.map((node, v) => [node.id, v]));
    const nodes = (set) => new Set([set].flat().map((id) => number.get(id)));
    this.k = instance.k ?? 1;
    this.hops = instance.hops ?? Infinity;
    this.backupHops = Math.max(this.hops, instance.backupHops ?? 0);
    this.edges = instance.edges;
    this.demands = instance.demands.map((d) => ({
      sources: nodes(d.source),
      targets: nodes(d.target),
      amount: instance.objective === "buy-at-bulk" ? (d.amount ?? 1) : 0,
      penalty: d.penalty,
    }));
    /** Per node, the arcs that leave it. Arcs 2e and 2e + 1 are the two directions of edge e. */
    this.out = instance.nodes.map(() => []);
    instance.edges.forEach(({ source, target }, edge) => {
      const [u, v] = [number.get(source), number.get(target)];
      this.out[u].push({ arc: 2 * edge, edge, to: v });
      this.out[v].push({ arc: 2 * edge + 1, edge, to: u });
    });
  }

  /** Whether some optimum is a tree that can be directed away from one common source. */
  get rooted() {
    const [root] = this.demands[0].sources;
    const fitsTree = (d) => d.sources.size === 1 && d.sources.has(root) && (d.amount === 0 || this.hops === Infinity);
    return this.k === 1 && this.demands.every(fitsTree);
  }

  /** Maps each node that `starts` reach to the edges of a path of fewest hops. Paths do not leave `stops`. */
  paths(starts, stops, usable) {
    const paths = new Map([...starts].map((v) => [v, []]));
    // A Map's iterator also visits what is added on the way, which makes this a breadth-first search.
    for (const [v, path] of paths) {
      if (stops.has(v)) continue;
      for (const { edge, to } of this.out[v]) if (!paths.has(to) && usable(edge)) paths.set(to, [...path, edge]);
    }
    return paths;
  }

  /** The hop limit while the given edges are down. */
  limit(failed) {
    return failed.length ? this.backupHops : this.hops;
  }
}
