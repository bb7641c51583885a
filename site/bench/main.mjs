// The program behind `./build.sh bench`. It exits with 1 on a wrong answer; speed is printed, not judged.
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { dist } from "../build/paths.mjs";
import { families, large, select } from "./cases.mjs";
import { paper, paperCases } from "./paper.mjs";
import { race } from "./race.mjs";
import { scale } from "./scale.mjs";

const usage = `Usage: ./build.sh bench [MODE...] [--only PATTERN] [--seeds N] [--limit SECONDS]
  proof   time to a proven optimum, against HiGHS    (2 seeds, 30 s)
  lp      time to solve the relaxation, likewise     (2 seeds, 30 s)
  scale   design, bound and memory on 1,000 nodes    (1 seed, 10 s)
  paper   method paper's time and its router's σ     (3 seeds, 60 s)
With no mode, all run. PATTERN is a regular expression over the instances' names.`;

const defaults = {
  proof: { seeds: 2, limit: 30 },
  lp: { seeds: 2, limit: 30 },
  scale: { seeds: 1, limit: 10 },
  paper: { seeds: 3, limit: 60 },
};
const recipes = { proof: families, lp: families, scale: large, paper: paperCases };

/** Returns the modes to run, each with its settings. */
function readArguments() {
  const text = { type: "string" };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: text, seeds: text, limit: text, help: { type: "boolean" } },
  });
  if (values.help) {
    console.log(usage);
    return [];
  }
  const runs = (positionals.length ? positionals : Object.keys(defaults)).map((mode) => {
    if (!Object.hasOwn(defaults, mode)) throw new Error(`There is no mode "${mode}".`);
    const seeds = Number(values.seeds ?? defaults[mode].seeds);
    const limit = Number(values.limit ?? defaults[mode].limit);
    if (!(seeds >= 1 && limit > 0 && Number.isFinite(seeds + limit))) throw new Error("Give positive numbers.");
    return { mode, seeds, limit, only: new RegExp(values.only ?? "") };
  });
  const matching = runs.filter((run) => !select(recipes[run.mode], run).next().done);
  if (!matching.length)
    throw new Error(`No name matches. They are ${Object.keys({ ...families, ...large, ...paperCases })}.`);
  return matching;
}

let runs = [];
try {
  runs = readArguments();
} catch (error) {
  console.error(`${error.message}\n${usage}`);
  process.exit(2);
}

const library = pathToFileURL(join(dist, "hopnet.js")).href;
if (runs.length) console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const run of runs) {
  const measures = { scale: () => scale(library, run), paper: async () => paper(await import(library), run) };
  const wrong = await (measures[run.mode]?.() ?? race(await import(library), run.mode, run));
  if (wrong) process.exitCode = 1;
}
