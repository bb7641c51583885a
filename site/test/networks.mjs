// Instances for the tests of the API, the embed and the packages.

/** Going round from a to d costs 3 in three hops; the chord costs 5 in one. */
export const SQUARE = {
  name: "Square",
  nodes: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 0, y: 1 },
    { id: "c", x: 1, y: 1 },
    { id: "d", x: 1, y: 0 },
  ],
  edges: [
    { source: "a", target: "b", cost: 1 },
    { source: "b", target: "c", cost: 1 },
    { source: "c", target: "d", cost: 1 },
    { source: "a", target: "d", cost: 5 },
  ],
  demands: [{ source: "a", target: "d" }],
};

/** Three ways from a to d: by b for 2 with a delay of 10, by c for 4 with a delay of 4, and straight for 9 with 1. */
export const DIAMOND = {
  name: "Diamond",
  nodes: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 200, y: 120 },
    { id: "c", x: 200, y: -120 },
    { id: "d", x: 400, y: 0 },
  ],
  edges: [
    { source: "a", target: "b", cost: 1, delay: 5 },
    { source: "b", target: "d", cost: 1, delay: 5 },
    { source: "a", target: "c", cost: 2, delay: 2 },
    { source: "c", target: "d", cost: 2, delay: 2 },
    { source: "a", target: "d", cost: 9, delay: 1 },
  ],
  demands: [{ source: "a", target: "d" }],
};

/** The instance with some keys added to some of its edges. */
export function withEdges(instance, indices, keys) {
  return { ...instance, edges: instance.edges.map((edge, i) => (indices.includes(i) ? { ...edge, ...keys } : edge)) };
}

/**
 * A side × side grid with diagonals, uneven costs and many demands, each allowed two hops more than it needs.
 * At the default size a first design comes at once and a proof is far out of reach, so a solve runs until stopped.
 */
export function endless(side = 14, demandCount = 60) {
  let state = 1;
  const random = (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  const id = (x, y) => `${x},${y}`;
  const nodes = Array.from({ length: side * side }, (_, i) => [i % side, Math.floor(i / side)]);
  const steps = [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, -1],
  ];
  const edges = nodes.flatMap(([x, y]) =>
    steps
      .filter(([dx, dy]) => x + dx < side && y + dy < side && y + dy >= 0)
      .map(([dx, dy]) => ({ source: id(x, y), target: id(x + dx, y + dy), cost: 50 + random(50) })),
  );
  const demands = Array.from({ length: demandCount }, () => {
    const [[x, y], [u, v]] = [nodes[random(nodes.length)], nodes[random(nodes.length)]];
    return { source: id(x, y), target: id(u, v), hops: Math.max(Math.abs(x - u), Math.abs(y - v)) + 2 };
  });
  return { name: "Endless", nodes: nodes.map(([x, y]) => ({ id: id(x, y), x, y })), edges, demands };
}
