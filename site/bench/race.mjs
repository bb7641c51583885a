// Races Hopnet against HiGHS, one after the other in one process, and checks each against the other.
import { families, select } from "./cases.mjs";
import { rivalSolve } from "./rival.mjs";
import { figure, table } from "./table.mjs";

/** Shorter times, in seconds, are noise and count as this. */
const FLOOR = 0.02;

const exceeds = (a, b) => a > b * (1 + 2e-6);

/** Times proofs of optimality, or the relaxation. Returns the number of wrong answers. */
export async function race(hopnet, mode, settings) {
  const integer = mode === "proof";
  const { limit } = settings;
  // Neither side is charged for loading its module or for its first call.
  const warmUp = await hopnet.generate("ring", {});
  await hopnet.solve(warmUp, { timeLimit: 1 });
  await rivalSolve(warmUp, { integer, limit });

  console.log(`\n${integer ? "Time to a proven optimum" : "Time to solve the LP"}, at most ${limit} s each\n`);
  const row = table(["Instance", "Objective", "Hopnet s", "HiGHS s", "Speed-up"]);
  const tally = { cases: 0, hopnet: 0, rival: 0, wrong: 0, logSum: 0 };
  for (const { name, kind, options } of select(families, settings)) {
    const instance = await hopnet.generate(kind, options);
    const started = performance.now();
    const result = await hopnet.solve(instance, { method: integer ? "auto" : "lp", timeLimit: limit });
    const ours = {
      seconds: (performance.now() - started) / 1000,
      finished: result.status === (integer ? "optimal" : "fractional"),
    };
    const theirs = await rivalSolve(instance, { integer, limit });

    const charged = (run) => (run.finished ? Math.max(run.seconds, FLOOR) : limit);
    const shown = (run) => (run.finished ? run.seconds.toFixed(3) : `> ${limit}`);
    const speedUp = charged(theirs) / charged(ours);
    row(name, figure(result.objective), shown(ours), shown(theirs), speedUp.toFixed(1));
    const fault = await contradiction(hopnet, instance, result, theirs, integer);
    if (fault) console.log(`WRONG: ${name}: ${fault}`);
    tally.cases++;
    tally.hopnet += Number(ours.finished);
    tally.rival += Number(theirs.finished);
    tally.wrong += Number(Boolean(fault));
    tally.logSum += Math.log(speedUp);
  }
  if (tally.cases) {
    const mean = Math.exp(tally.logSum / tally.cases).toFixed(1);
    console.log(`\nOf ${tally.cases}, Hopnet finished ${tally.hopnet} and HiGHS ${tally.rival}; ${tally.wrong} wrong.`);
    console.log(`Geometric mean speed-up: ${mean}. Times count as at least ${FLOOR} s, unfinished runs as ${limit} s.`);
  }
  return tally.wrong;
}

/** Says how the two answers conflict, if they do. Where both finished, no conflict means equal optima. */
async function contradiction(hopnet, instance, result, theirs, integer) {
  if (result.status === "infeasible") return "a feasible instance is called infeasible";
  if (!theirs.finished) return undefined;
  const optimum = theirs.objective;
  if (exceeds(result.lowerBound, optimum)) return `the bound ${result.lowerBound} is above HiGHS's ${optimum}`;
  if (exceeds(optimum, result.objective)) return `the objective ${result.objective} is below HiGHS's ${optimum}`;
  if (!integer) return undefined;
  const report = await hopnet.verify(instance, { edges: theirs.edges, skipped: theirs.skipped, objective: optimum });
  return report.valid ? undefined : `HiGHS's design fails verification: ${report.problems[0]}`;
}
