// A planner's job, with built links, a latency limit, site failures and a shared duct.

import type { Edge } from "../api/index.ts";
import { type Example, linkedCities } from "./sketch.ts";

const centres = ["Paris", "Lyon"];

const france = linkedCities(
  {
    Paris: [48.86, 2.35],
    Lyon: [45.76, 4.84],
    Lille: [50.63, 3.06],
    Amiens: [49.89, 2.3],
    Rouen: [49.44, 1.1],
    Caen: [49.18, -0.37],
    Brest: [48.39, -4.49],
    Rennes: [48.11, -1.68],
    Nantes: [47.22, -1.55],
    "Le Mans": [48.0, 0.2],
    Tours: [47.39, 0.69],
    Orléans: [47.9, 1.91],
    Reims: [49.26, 4.03],
    Metz: [49.12, 6.18],
    Strasbourg: [48.57, 7.75],
    Dijon: [47.32, 5.04],
    Besançon: [47.24, 6.02],
    Poitiers: [46.58, 0.34],
    Limoges: [45.83, 1.26],
    Clermont: [45.78, 3.08],
    Bordeaux: [44.84, -0.58],
    Toulouse: [43.6, 1.44],
    Montpellier: [43.61, 3.88],
    Avignon: [43.95, 4.81],
    Marseille: [43.3, 5.37],
    Nice: [43.7, 7.27],
    Grenoble: [45.19, 5.72],
  },
  1,
  110,
);

/** Milliseconds for each kilometre on the map: light takes 0.005 in fibre, which runs 1.4 times as far. */
const DELAY_PER_KM = 0.007;

const built = ["Paris-Amiens", "Lille-Amiens", "Paris-Orléans", "Tours-Orléans", "Lyon-Dijon", "Avignon-Marseille"];
const duct = ["Lyon-Dijon", "Lyon-Avignon", "Avignon-Marseille"];

function planned({ source, target, cost: km = 0 }: Edge): Edge {
  const name = `${source}-${target}`;
  return {
    source,
    target,
    cost: Math.round(km / 10),
    delay: Number((km * DELAY_PER_KM).toFixed(1)),
    ...(built.includes(name) && { status: "built" }),
    ...(duct.includes(name) && { risks: ["Rhône duct"] }),
  };
}

export const towns: Example = {
  id: "towns",
  idea: "Latency, built fibre and site failures",
  about:
    "25 towns must each reach Paris or Lyon within 8 ms, also after the loss of any link, site or duct. " +
    "Some fibre is already built. Select an edge and forbid it to see what that costs.",
  next: "failures",
  instance: {
    version: 2,
    name: "Fibre for 25 towns",
    k: 2,
    maxDelay: 8,
    failures: "nodes",
    nodes: france.nodes,
    edges: france.edges.map(planned),
    demands: france.nodes.filter(({ id }) => !centres.includes(id)).map(({ id }) => ({ source: id, target: centres })),
  },
};
