// HiGHS, compiled to WebAssembly, on the compact model. Failure scenarios are added only once violated.
import loadHighs from "highs";
import { writeModel } from "./model.mjs";
import { Problem } from "./problem.mjs";

/**
 * Solves an instance, or its relaxation, to the same gap as Hopnet's. `seconds` counts only the time inside
 * HiGHS. A run that finishes also has `objective`, `edges` and `skipped`.
 */
export async function rivalSolve(instance, { integer, limit }) {
  const highs = await loadHighs();
  const problem = new Problem(instance);
  const scenarios = problem.demands.map((_, demand) => ({ demand, failed: [] }));
  let seconds = 0;
  while (seconds < limit) {
    const { text, flows } = writeModel(problem, scenarios, integer);
    const started = performance.now();
    const solution = highs.solve(text, { output_flag: false, mip_rel_gap: 1e-6, time_limit: limit - seconds });
    seconds += (performance.now() - started) / 1000;
    if (solution.Status === "Time limit reached") break;
    if (solution.Status !== "Optimal") throw new Error(`HiGHS ended with "${solution.Status}"`);

    const value = (name) => solution.Columns[name]?.Primal ?? 0;
    const chosen = (letter, list) => [...list.keys()].filter((i) => value(`${letter}${i}`) > 0.5);
    const [edges, skipped] = [chosen("x", problem.edges), chosen("z", problem.demands)];
    const supports = flows.map((flow) => [...new Set(flow.filter(([name]) => value(name) > 1e-9).map(([, e]) => e))]);
    const violated = problem.demands.flatMap((_, demand) => {
      if (integer && skipped.includes(demand)) return [];
      const own = supports.filter((_, s) => scenarios[s].demand === demand);
      const survivor = integer ? shortPathIn(problem, demand, new Set(edges)) : untouchedFlowOf(own);
      return fatalFailures(survivor, problem.k - 1).map((failed) => ({ demand, failed }));
    });
    if (!violated.length) return { finished: true, seconds, objective: solution.ObjectiveValue, edges, skipped };
    scenarios.push(...violated);
  }
  return { finished: false, seconds };
}

/** A failure is survived by a short path among the bought edges. */
const shortPathIn = (problem, demand, bought) => (failed) => {
  const { sources, targets } = problem.demands[demand];
  const paths = problem.paths(sources, targets, (edge) => bought.has(edge) && !failed.includes(edge));
  return [...paths].find(([v, path]) => targets.has(v) && path.length <= problem.limit(failed))?.[1];
};

/** In the relaxation, a failure is survived by any flow already in the model that it does not touch. */
const untouchedFlowOf = (supports) => (failed) => supports.find((edges) => failed.every((e) => !edges.includes(e)));

/** Lists sets of at most `size` edges with no survivor, by failing each edge of each survivor in turn. */
function fatalFailures(survivor, size) {
  const sets = new Map([["", []]]);
  const fatal = [];
  for (const failed of sets.values()) {
    const edges = survivor(failed);
    if (!edges) fatal.push(failed);
    else if (failed.length < size) {
      for (const larger of edges.map((e) => [...failed, e].sort((a, b) => a - b))) sets.set(String(larger), larger);
    }
  }
  return fatal;
}
