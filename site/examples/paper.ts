// One example for each algorithm of method `paper`. With the paper's own constants, networks this small
// leave most steps nothing to choose, so each example sets its constants and its seed.

import type { Demand, PaperOptions } from "../api/index.ts";
import { around, drawn, type Example, from, neighbours, pairs } from "./sketch.ts";

type Place = [id: string, at: [number, number]];
type Link = [string, string, number];

const constants = (seed: number, paper: PaperOptions) => ({ method: "paper" as const, seed, paper });

/** TreeRounding at its most sparing: one planned tree, rounded once, for a whole unit of flow. */
const sparing = { rounds: 1, flow: 1, repeats: 1 };

/** Twenty towns in four rough rows. Their costs are uneven, so that no LP has to break a tie. */
const towns = neighbours(
  {
    ...{ A: [12, 492], B: [203, 541], C: [391, 483], D: [609, 529], E: [797, 474] },
    ...{ F: [104, 347], G: [289, 318], H: [507, 359], I: [692, 311], J: [901, 352] },
    ...{ K: [-9, 161], L: [196, 186], M: [412, 149], N: [588, 193], O: [813, 158] },
    ...{ P: [93, -14], Q: [311, 17], R: [497, -23], S: [708, 8], T: [893, -11] },
  },
  1,
);

/** A hub with arms of two edges. Each demand asks for any of `reach` tips in a row, so the LP buys 1/reach of each arm. */
function arms(count: number, reach: number) {
  const tips = [..."ABCDEFGHIJK"].slice(0, count);
  const places = tips.flatMap((tip, i): Place[] => [
    [tip.toLowerCase(), around(i, count, 150)],
    [tip, around(i, count)],
  ]);
  const links = tips.flatMap((tip): Link[] => [
    ["Hub", tip.toLowerCase(), 10],
    [tip.toLowerCase(), tip, 10],
  ]);
  return {
    ...drawn({ Hub: [0, 0], ...Object.fromEntries(places) }, links),
    demands: tips.map((_, i): Demand => ({ source: "Hub", target: [...tips, ...tips].slice(i, i + reach) })),
  };
}

/**
 * Towns on a line, with so many routes of two hops between each and the next: to survive a failure,
 * the LP buys 1/(routes − 1) of each. North hangs on the second town by two routes, which it needs whole.
 */
function fans(names: string[], routes: number) {
  const relays = names
    .slice(1)
    .flatMap((_, gap) =>
      Array.from({ length: routes }, (_, i) => ({ id: `${"abc"[gap]}${i + 1}`, gap, offset: (routes - 1) / 2 - i })),
    );
  const places: Place[] = [
    ...names.map((name, i): Place => [name, [420 * i, 0]]),
    ["North", [360, 460]],
    ["n", [490, 350]],
    ...relays.map(({ id, gap, offset }): Place => [id, [420 * gap + 210, 120 * offset]]),
  ];
  return drawn(Object.fromEntries(places), [
    ...relays.flatMap(({ id, gap, offset }): Link[] => [
      [names[gap], id, 20 + Math.floor(Math.abs(offset))],
      [id, names[gap + 1], 20],
    ]),
    [names[1], "North", 30],
    [names[1], "n", 20],
    ["n", "North", 15],
  ]);
}

const forest: Example = {
  id: "paper-forest",
  idea: "Each tree serves only some pairs",
  about:
    "With H = 14 the trees leave nodes out, and a pair is bought only where its tree path carries half a unit. " +
    "So it takes several trees to serve all five, and much of the LP's support is never bought.",
  next: "replay",
  settings: constants(2, { hopBudget: 14 }),
  instance: { name: "Paper: Steiner forest", hops: 4, ...towns, demands: pairs("A-M", "D-K", "C-K", "B-N", "C-R") },
};

const sets: Example = {
  id: "paper-sets",
  idea: "Rounding that never sees the demands",
  about:
    "Each demand wants any of four tips in a row, so the LP buys a quarter of every arm. TreeRounding keeps tree edges " +
    "at random, by their capacity alone. H = 12, and τ, f and the repeats are 1.",
  next: "replay",
  settings: constants(5, { hopBudget: 12, ...sparing }),
  instance: { name: "Paper: set connectivity", hops: 2, ...arms(9, 4) },
};

const bulk: Example = {
  id: "paper-bulk",
  idea: "Classes by amount, buckets by length",
  about:
    "The demands are split by amount, then by the length of their LP paths, and each bucket is rounded under a length " +
    "limit. With H = 12, trees leave out nodes and the middles of long edges.",
  next: "replay",
  settings: constants(4, { hopBudget: 12 }),
  instance: {
    name: "Paper: buy-at-bulk",
    objective: "buy-at-bulk",
    nodes: towns.nodes,
    edges: towns.edges.map((edge) => ({ ...edge, length: (edge.cost ?? 0) / 100 })),
    demands: [
      ...pairs("D-K", "H-K", "D-J", "C-O", "A-H", "A-F").map((demand) => ({ ...demand, amount: 2 })),
      { source: "Q", target: "T", amount: 16 },
    ],
  },
};

const wide = arms(11, 5);

const bulkSets: Example = {
  id: "paper-bulk-sets",
  idea: "All amounts as multiples of one",
  about:
    "Amounts of 1, 2 and 3 count as so many unit demands, so one class holds them all: the paper's way around its " +
    "factor log D. The LP buys a fifth of every arm. H = 12, and τ, f and the repeats are 1.",
  next: "replay",
  settings: constants(14, { hopBudget: 12, unitDemands: true, ...sparing }),
  instance: {
    name: "Paper: buy-at-bulk for sets",
    objective: "buy-at-bulk",
    nodes: wide.nodes,
    edges: wide.edges.map((edge) => ({ ...edge, length: 1 })),
    demands: wide.demands.map((demand, i) => ({ ...demand, amount: 1 + (i % 3) })),
  },
};

const singleSource: Example = {
  id: "paper-single-source",
  idea: "Small edges repair a failure",
  about:
    "A first design is cut down to a minimal one. The edges with x above 0.4 are then bought outright, which protects " +
    "North. West and East get their second routes from trees on the thin edges. H = 12, and τ, f and the repeats are 1.",
  next: "replay",
  settings: constants(4, { hopBudget: 12, large: 0.4, ...sparing }),
  instance: {
    name: "Paper: single source",
    hops: 2,
    k: 2,
    ...fans(["West", "Hub", "East"], 7),
    demands: from("Hub", ["West", "East", "North"]),
  },
};

const junctions: Example = {
  id: "paper-junctions",
  idea: "The least cost per pair goes first",
  about:
    "With h′ = 3 no node reaches every town. Several compete to serve East and Far, and the cheapest becomes the first " +
    "junction. The other two pairs share a second. Large x is 0.4, H = 12, and τ, f and the repeats are 1.",
  next: "replay",
  settings: constants(6, { hopBudget: 12, large: 0.4, junctionHops: 3, ...sparing }),
  instance: {
    name: "Paper: junctions",
    hops: 4,
    k: 2,
    ...fans(["West", "Hub", "East", "Far"], 6),
    demands: pairs("West-East", "North-West", "East-Far"),
  },
};

const penalties = [250, 450, 350, 350, 250, 550, 300, 550];

const prizes: Example = {
  id: "paper-prizes",
  idea: "A threshold decides what to skip",
  about:
    "The LP serves some demands only in part. Each threshold on the part that it skips gives a design of its own, " +
    "and the cheapest is kept. H = 14.",
  next: "replay",
  settings: constants(4, { hopBudget: 14 }),
  instance: {
    name: "Paper: prize collecting",
    hops: 4,
    ...towns,
    demands: pairs("C-E", "J-S", "A-P", "D-O", "Q-S", "A-Q", "H-P", "G-I").map((demand, i) => ({
      ...demand,
      penalty: penalties[i],
    })),
  },
};

export const paperExamples = [forest, sets, bulk, bulkSets, singleSource, junctions, prizes];
