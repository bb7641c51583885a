// Reads a JSON list of {format, data} and prints the optimum of each model, or null where it is infeasible.

import { createRequire } from "node:module";
import { json } from "node:stream/consumers";

const highs = await createRequire(import.meta.url)("highs")();

const options = {
  output_flag: false,
  mip_rel_gap: 1e-9,
  mip_abs_gap: 0,
  // On tiny models these take most of the time.
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
};

const optima = (await json(process.stdin)).map((file) =>
  highs.withModel(file, (model) => {
    model.options.set(options);
    model.run();
    const status = model.getModelStatus();
    if (status === highs.constants.modelStatus.infeasible) return null;
    if (status !== highs.constants.modelStatus.optimal) throw new Error(`status ${status} for\n${file.data}`);
    return model.getObjectiveValue();
  }),
);
console.log(JSON.stringify(optima));
