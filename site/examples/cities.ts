// Examples on real coordinates. Costs follow distance; the demands and prices are made up.

import { type Example, from, linkedCities, type Places } from "./sketch.ts";

const europe: Places = {
  London: [51.51, -0.13],
  Paris: [48.86, 2.35],
  Amsterdam: [52.37, 4.9],
  Frankfurt: [50.11, 8.68],
  Hamburg: [53.55, 9.99],
  Copenhagen: [55.68, 12.57],
  Berlin: [52.52, 13.4],
  Warsaw: [52.23, 21.01],
  Prague: [50.08, 14.44],
  Vienna: [48.21, 16.37],
  Budapest: [47.5, 19.04],
  Munich: [48.14, 11.58],
  Zurich: [47.38, 8.54],
  Lyon: [45.76, 4.84],
  Milan: [45.46, 9.19],
  Zagreb: [45.81, 15.98],
  Rome: [41.9, 12.5],
  Barcelona: [41.39, 2.17],
  Bordeaux: [44.84, -0.58],
  Marseille: [43.3, 5.37],
};

export const backbone: Example = {
  id: "europe",
  idea: "Short routes cost more",
  about:
    "Link Paris to eleven cities as cheaply as possible, with no route longer than the hop limit. " +
    "Raise the limit, and routes begin to share edges.",
  next: "sweep",
  instance: {
    name: "A backbone for Europe",
    hops: 3,
    ...linkedCities(europe, 10, 105),
    demands: from("Paris", "London Berlin Prague Vienna Munich Zurich Zagreb Lyon Marseille Barcelona Rome".split(" ")),
  },
};

const iberia: Places = {
  Madrid: [40.42, -3.7],
  Barcelona: [41.39, 2.17],
  Valencia: [39.47, -0.38],
  Seville: [37.39, -5.98],
  Zaragoza: [41.65, -0.89],
  Málaga: [36.72, -4.42],
  Murcia: [37.99, -1.13],
  Bilbao: [43.26, -2.93],
  Valladolid: [41.65, -4.72],
  Lisbon: [38.72, -9.14],
  Porto: [41.15, -8.61],
  Badajoz: [38.88, -6.97],
};

export const survival: Example = {
  id: "survival",
  idea: "Protection closes rings",
  about:
    "Each city must still reach Madrid after any one edge fails, so the design is made of rings. " +
    "Set the failures to survive to none, and it falls back to a tree.",
  next: "failures",
  instance: {
    name: "Surviving a cut in Iberia",
    hops: 3,
    k: 2,
    backupHops: 5,
    ...linkedCities(iberia, 10),
    demands: from("Madrid", ["Barcelona", "Valencia", "Seville", "Bilbao", "Lisbon", "Porto"]),
  },
};

const america = linkedCities(
  {
    Chicago: [41.88, -87.63],
    Detroit: [42.33, -83.05],
    Toronto: [43.65, -79.38],
    Montreal: [45.5, -73.57],
    Boston: [42.36, -71.06],
    "New York": [40.71, -74.01],
    Washington: [38.91, -77.04],
    Pittsburgh: [40.44, -80],
    Cincinnati: [39.1, -84.51],
    "St. Louis": [38.63, -90.2],
    Nashville: [36.16, -86.78],
    Atlanta: [33.75, -84.39],
    Charlotte: [35.23, -80.84],
  },
  10,
  112,
);
const amounts = {
  Atlanta: 30,
  Chicago: 3,
  Toronto: 2,
  Boston: 5,
  Montreal: 2,
  "St. Louis": 2,
  Detroit: 1,
  Nashville: 1,
};

export const bulk: Example = {
  id: "bulk",
  idea: "Heavy traffic earns a direct route",
  about:
    "Under buy-at-bulk, traffic pays for its distance, so Atlanta's heavy load gets a direct route while light ones share. " +
    "Show the traffic, then switch the objective to build cost and see Atlanta's detour.",
  instance: {
    name: "Freight from New York",
    objective: "buy-at-bulk",
    nodes: america.nodes,
    edges: america.edges.map((edge) => ({ ...edge, length: (edge.cost ?? 0) / 10 })),
    demands: Object.entries(amounts).map(([target, amount]) => ({ source: "New York", target, amount })),
  },
};

const scotland: Places = {
  Edinburgh: [55.95, -3.19],
  Glasgow: [55.86, -4.25],
  Perth: [56.4, -3.43],
  Aberdeen: [57.15, -2.09],
  Inverness: [57.48, -4.22],
  "Fort William": [56.82, -5.11],
  Oban: [56.41, -5.47],
  Portree: [57.41, -6.19],
  Ullapool: [57.9, -5.16],
  Stornoway: [58.21, -6.39],
  Wick: [58.44, -3.09],
  Aviemore: [57.19, -3.83],
};
const penalties = { Glasgow: 400, Aberdeen: 300, Inverness: 200, Oban: 120, Portree: 60, Stornoway: 110, Wick: 70 };

export const prizes: Example = {
  id: "penalties",
  idea: "Some demands cost too much",
  about:
    "Each town may be skipped for a penalty, and the remote ones are. " +
    "Select Stornoway's demand and raise its penalty to 250 to make the crossing pay.",
  instance: {
    name: "Who is worth reaching?",
    hops: 6,
    ...linkedCities(scotland, 1),
    demands: Object.entries(penalties).map(([target, penalty]) => ({ source: "Edinburgh", target, penalty })),
  },
};

const india: Places = {
  Delhi: [28.61, 77.21],
  Mumbai: [19.08, 72.88],
  Chennai: [13.08, 80.27],
  Kolkata: [22.57, 88.36],
  Bengaluru: [12.97, 77.59],
  Hyderabad: [17.39, 78.49],
  Ahmedabad: [23.02, 72.57],
  Jaipur: [26.91, 75.79],
  Lucknow: [26.85, 80.95],
  Patna: [25.59, 85.14],
  Bhopal: [23.26, 77.41],
  Nagpur: [21.15, 79.09],
  Visakhapatnam: [17.69, 83.22],
  Kochi: [9.93, 76.27],
  Panaji: [15.49, 73.83],
};

export const anycast: Example = {
  id: "sets",
  idea: "Any one of a set will do",
  about:
    "Each city needs a route to any one of three data centres, so the design need not be connected. " +
    "Select a demand to see which centre it was given.",
  instance: {
    name: "The nearest data centre",
    hops: 2,
    ...linkedCities(india, 10),
    demands: ["Kolkata", "Ahmedabad", "Bhopal", "Nagpur", "Visakhapatnam", "Kochi", "Panaji"].map((source) => ({
      source,
      target: ["Lucknow", "Mumbai", "Chennai"],
    })),
  },
};

const australia: Places = {
  Sydney: [-33.87, 151.21],
  Melbourne: [-37.81, 144.96],
  Brisbane: [-27.47, 153.03],
  Adelaide: [-34.93, 138.6],
  Perth: [-31.95, 115.86],
  Kalgoorlie: [-30.75, 121.47],
  "Alice Springs": [-23.7, 133.88],
  Darwin: [-12.46, 130.84],
  Cairns: [-16.92, 145.77],
  "Mount Isa": [-20.73, 139.49],
  Broome: [-17.96, 122.24],
};

export const tooFar: Example = {
  id: "infeasible",
  idea: "When no design exists",
  about: "Three hops cannot cross the continent, whatever is built. Hopnet names the demand at fault and offers a fix.",
  instance: {
    name: "Too far for three hops",
    hops: 3,
    ...linkedCities(australia, 10, 90),
    demands: from("Sydney", ["Perth", "Melbourne", "Cairns", "Alice Springs"]),
  },
};
