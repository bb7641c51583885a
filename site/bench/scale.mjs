// Solves the large instances under the default time limit, each in a fresh process to measure its memory.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { large, select } from "./cases.mjs";
import { figure, table } from "./table.mjs";

const measure = fileURLToPath(new URL("measure.mjs", import.meta.url));

/** Returns the number of runs that gave no valid design or no positive bound. */
export function scale(library, settings) {
  const { limit } = settings;
  console.log(`\n1,000 nodes, 5,000 edges and 200 demands in ${limit} s; memory is the whole process's peak\n`);
  const row = table(["Instance", "Objective", "Bound", "Gap %", "First design s", "Overshoot s", "Peak MB"]);
  let failed = 0;
  for (const { name, kind, options } of select(large, settings)) {
    const job = JSON.stringify({ library, kind, options, limit });
    const run = JSON.parse(execFileSync(process.execPath, [measure, job], { stdio: ["ignore", "pipe", "inherit"] }));
    row(
      name,
      figure(run.objective),
      figure(run.lowerBound),
      run.gap === undefined ? "none" : (100 * run.gap).toFixed(1),
      run.firstDesign?.toFixed(2) ?? "none",
      Math.max(0, run.seconds - limit).toFixed(2),
      Math.round(run.megabytes),
    );
    if (!run.valid || !(run.lowerBound > 0)) {
      console.log(`WRONG: ${name}: no valid design with a positive bound`);
      failed++;
    }
  }
  return failed;
}
