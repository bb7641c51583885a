// Method `paper`: the sizes that it should finish within the default time limit, and its router's congestion on stars.
import { select } from "./cases.mjs";
import { table } from "./table.mjs";

const star = (leaves) => ["star", { leaves }];

export const paperCases = {
  junctions: ["geometric", { nodes: 50, demands: 10, k: 2 }],
  forest: ["geometric", { nodes: 200, demands: 20 }],
  "buy-at-bulk": ["geometric", { nodes: 120, demands: 20, objective: "buy-at-bulk" }],
  "single-source": ["geometric", { nodes: 100, demands: 8, k: 2, rooted: true }],
  star300: star(300),
  star600: star(600),
  star1500: star(1500),
};

/** Every edge is needed, so the router is built on capacities of 1. */
function starOf({ leaves }) {
  const demands = Array.from({ length: leaves }, (_, i) => ({ source: "hub", target: `leaf ${i}` }));
  return { hops: 2, demands, edges: demands.map((demand) => ({ ...demand, cost: 1 })) };
}

/** Returns the number of runs that gave an invalid design. One that is out of time is printed as such. */
export async function paper({ generate, solve, verify }, settings) {
  console.log(`\nMethod paper, with its default constants and up to ${settings.limit} s; σ is the worst router's\n`);
  const row = table(["Instance", "Nodes", "Edges", "Seconds", "Of which LP", "Cost / LP", "Trees", "σ"]);
  let failed = 0;
  for (const { name, kind, options } of select(paperCases, settings)) {
    const instance = kind === "star" ? starOf(options) : await generate(kind, options);
    let lpSeconds;
    const onProgress = ({ lpBound, seconds }) => {
      if (lpBound !== undefined) lpSeconds ??= seconds;
    };
    const result = await solve(instance, {
      method: "paper",
      seed: options.seed,
      timeLimit: settings.limit,
      onProgress,
    });
    const done = result.objective !== undefined;
    const most = (key) => Math.max(0, ...(result.paper?.routers ?? []).map((router) => router[key]));
    row(
      name,
      instance.nodes?.length ?? options.leaves + 1,
      instance.edges.length,
      done ? result.seconds.toFixed(2) : "no design",
      lpSeconds?.toFixed(2) ?? "all",
      done ? result.paper.costFactor.toFixed(2) : "",
      most("trees"),
      most("congestion").toFixed(1),
    );
    if (done && !(await verify(instance, result)).valid) {
      console.log(`WRONG: ${name}: the design is not valid`);
      failed++;
    }
  }
  return failed;
}
