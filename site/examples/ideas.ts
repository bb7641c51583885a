// Small examples, each drawn to show one idea and nothing else.

import { around, drawn, type Example, from, neighbours, pairs } from "./sketch.ts";

const sensors = ["A", "B", "C", "D", "E", "F", "G", "H"];

export const wheel: Example = {
  id: "wheel",
  idea: "From a star to a chain",
  about:
    "Spokes are dear and the rim is cheap. With one hop every sensor needs its own spoke; " +
    "with more, neighbours relay for one another. Step the hop limit up and down.",
  next: "sweep",
  instance: {
    name: "Sensors around a hub",
    hops: 2,
    ...drawn(
      { Hub: [0, 0], ...Object.fromEntries(sensors.map((id, i) => [id, around(i, sensors.length)])) },
      sensors.flatMap((id, i): [string, string, number][] => [
        ["Hub", id, 10],
        [id, sensors[(i + 1) % sensors.length], 3],
      ]),
    ),
    demands: from("Hub", sensors),
  },
};

export const junction: Example = {
  id: "junction",
  idea: "A node that nobody asked for",
  about:
    "No demand names the crossroads, yet meeting there costs 18 and the direct roads cost 20. " +
    "Lower the hop limit to 1, and all three direct roads are needed.",
  instance: {
    name: "Three villages",
    hops: 2,
    ...drawn({ Ash: around(0, 3), Birch: around(1, 3), Cedar: around(2, 3), Crossroads: [0, 0] }, [
      ["Ash", "Birch", 10],
      ["Birch", "Cedar", 10],
      ["Cedar", "Ash", 10],
      ["Ash", "Crossroads", 6],
      ["Birch", "Crossroads", 6],
      ["Cedar", "Crossroads", 6],
    ]),
    demands: pairs("Ash-Birch", "Birch-Cedar", "Cedar-Ash"),
  },
};

const corners = sensors.slice(0, 5);

export const halves: Example = {
  id: "halves",
  idea: "The LP buys half edges",
  about:
    "A real design needs four of the five edges. The LP buys half of each and sends half of every demand each way round, " +
    "so its bound is only 25. Show the LP's x to see it.",
  next: "compare",
  instance: {
    name: "Half a ring",
    hops: 4,
    ...drawn(
      Object.fromEntries(corners.map((id, i) => [id, around(i, corners.length)])),
      corners.map((id, i) => [id, corners[(i + 1) % corners.length], 10]),
    ),
    demands: from("A", corners),
  },
};

/** The idea of Figure 1 in Chekuri and Jain, with a dear bypass added so that disjoint paths are on offer. */
export const detours: Example = {
  id: "detours",
  idea: "Fault tolerance is not disjoint paths",
  about:
    "Whichever edge fails, one local detour gets from s to t in 5 hops. Yet of any two disjoint paths in this design, " +
    "one has 7 hops or more. Disjoint paths within 5 hops need the bypass, and cost 19.",
  next: "failures",
  instance: {
    name: "Detours, not disjoint paths",
    hops: 5,
    k: 2,
    ...drawn(
      {
        s: [0, 0],
        u: [200, 0],
        v: [400, 0],
        t: [600, 0],
        a1: [50, 120],
        a2: [150, 120],
        b1: [250, 120],
        b2: [350, 120],
        c1: [450, 120],
        c2: [550, 120],
        Bypass: [300, -170],
      },
      [
        ["s", "u", 1],
        ["u", "v", 1],
        ["v", "t", 1],
        ["s", "a1", 1],
        ["a1", "a2", 1],
        ["a2", "u", 1],
        ["u", "b1", 1],
        ["b1", "b2", 1],
        ["b2", "v", 1],
        ["v", "c1", 1],
        ["c1", "c2", 1],
        ["c2", "t", 1],
        ["s", "Bypass", 8],
        ["Bypass", "t", 8],
      ],
    ),
    demands: pairs("s-t"),
  },
};

export const disjoint: Example = {
  id: "disjoint",
  idea: "The paper's Figure 1, solved both ways",
  about:
    "Two disjoint paths of at most 5 hops need the bypass, and cost 19. Select the demand to see both. " +
    "Then set the protection to rerouting: local detours will do, for 12.",
  instance: { ...detours.instance, version: 2, name: "Disjoint paths, or detours", protection: "disjoint" },
};

const farm = neighbours(
  {
    Shore: [0, 0],
    Platform: [230, 10],
    T1: [370, 130],
    T2: [400, -20],
    T3: [360, -160],
    T4: [540, 170],
    T5: [570, 20],
    T6: [530, -140],
    T7: [700, 90],
    T8: [690, -80],
  },
  10,
);

export const cables: Example = {
  id: "cables",
  idea: "Thick cables are cheaper per unit",
  about:
    "Each edge offers a thin cable for 2 units, and a thick one for 10 at twice the price. " +
    "Show the traffic, and select an edge to see which cable it gets and how many.",
  instance: {
    name: "Cables for a wind farm",
    objective: "buy-at-bulk",
    nodes: farm.nodes,
    edges: farm.edges.map(({ source, target, cost = 0 }) => ({
      source,
      target,
      cables: [
        { cost, capacity: 2 },
        { cost: 2 * cost, capacity: 10 },
      ],
    })),
    demands: from("Shore", ["T1", "T2", "T3", "T4", "T5", "T6", "T7", "T8"]).map((demand) => ({
      ...demand,
      amount: 2,
    })),
  },
};

export const rounding: Example = {
  id: "trees",
  idea: "Rounding through random trees",
  about:
    "The LP splits these demands over many paths. The paper's algorithm turns that into a design by sampling trees " +
    "and rounding on each. Replay it, then set its hop budget H to 16 and see trees leave nodes out.",
  next: "replay",
  instance: {
    name: "From fractions to a design",
    hops: 4,
    ...neighbours(
      {
        A: [0, 210],
        B: [170, 390],
        C: [400, 420],
        D: [610, 330],
        E: [650, 100],
        F: [470, -40],
        G: [210, -20],
        H: [210, 200],
        I: [420, 220],
        J: [-20, 10],
        K: [-30, 400],
        L: [780, 230],
      },
      10,
    ),
    demands: pairs("A-D", "B-F", "C-G", "A-E", "K-J", "L-C"),
  },
};
