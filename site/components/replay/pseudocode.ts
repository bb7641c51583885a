// The procedures of solver/internal/paper and relax as pseudocode, and which of their lines a step is at.

import type { Step } from "../../api/index.ts";
import { members } from "../model/instance.ts";
import { isExtraTree, lineage, type Replay } from "./steps.ts";

/** A procedure that is under way. */
export interface Call {
  title: string;
  lines: { text: string; indent: number; running: boolean }[];
}

/** A line is `label|text`, and each space before its text is a level of indent. A step marks the lines of one label. */
type Procedure = [title: string, ...lines: (string | false)[]];

const treeRounding = "keep the edges that TreeRounding picks";

const sampling = (choice: string, aim: string) => [
  "|repeat τ times",
  "tree| draw a tree from the router",
  `tree| ${choice}`,
  "tree| buy the paths behind the kept edges",
  `extra|then repeat until ${aim}`,
  "rounded|return the edges bought",
];

const algorithm2 = (name: string, choice: string): Procedure => [
  `${name} (Algorithm 2)`,
  "cleanup|drop each x below 1/m², scale up the rest",
  "router|build a router with capacities x",
  ...sampling(choice, "each demand was joined"),
];

/** The rounding for the demands of a group or a bucket. */
function roundingFor({ instance }: Replay, { demands = [] }: Step) {
  const ends = demands.flatMap((i) => [instance.demands[i].source, instance.demands[i].target]);
  return ends.every((end) => new Set(members(end)).size === 1) ? "Steiner forest" : "Set connectivity";
}

function algorithmFor(replay: Replay, part: Step) {
  if (part.algorithm === "junctions") return "Junctions";
  return part.algorithm === "single-source" || part.kind === "junction" ? "Single source" : roundingFor(replay, part);
}

/** Lines that cannot run in this replay are left out. */
function proceduresOf(replay: Replay) {
  const { steps } = replay;
  const parts = (kind: string) => steps.filter((step) => step.kind === kind);
  const run = (kind: string) =>
    `run ${[...new Set(parts(kind).map((part) => algorithmFor(replay, part)))].join(" or ") || "its algorithm"}`;
  const ownLPs = steps.some((step, i) => step.kind === "group" && steps[i + 1]?.kind === "lp");
  const routed = replay.instance.objective === "buy-at-bulk";
  return {
    LP: [
      "Solve the LP",
      "|repeat, starting with no cuts",
      "lp-round| x ← the cheapest that meets every cut",
      "| for each demand and failure set",
      "|  send flow within x, on known paths",
      "|  add short paths that the duals favour",
      `|  if the flow is too small${routed ? " or dear" : ""}, add a cut`,
      "|until no cut is added",
      "lp|return x",
    ],
    Prizes: [
      "Prize collecting",
      "lp|x, z ← solve the LP (z: share skipped)",
      "|for each of up to 8 thresholds θ",
      "| leave out the demands with z > θ",
      "run| serve the others, given x/(1 − θ)",
      "threshold|keep the θ whose design costs least",
      "done|return it, and pay for the unserved",
    ],
    Groups: [
      "Serve the demands",
      "group|for each group of demands with like limits",
      ownLPs && "group-lp| x ← solve the group's own LP",
      `run| ${run("group")}`,
    ],
    Bulk: [
      "Buy-at-bulk (Algorithm 1)",
      parts("class").some(({ shares }) => shares)
        ? "class|for one class, with amounts counted in units"
        : "class|for each class of amounts, in powers of 2",
      parts("group").length > 0 && "free| if the amount is 0, serve it as a plain group",
      "class-lp| x ← solve the class's LP",
      "| hᵢ ← the mean length of demand i's flow",
      "bucket| for each bucket of demands, 2ʲ⁻¹ ≤ hᵢ < 2ʲ",
      "bucket-lp|  x ← solve its LP, with lengths up to 2ʲ⁺¹",
      `run|  ${run("bucket")}`,
    ],
    "Steiner forest": algorithm2("Steiner forest", "keep pairs' paths with enough capacity"),
    "Set connectivity": algorithm2("Set connectivity", treeRounding),
    "Single source": [
      "Single source",
      "run|F ← run Steiner forest",
      "|for ℓ = 1 … k − 1",
      "minimal| drop edges from F until each is needed",
      "augment| run Augment on F, for ℓ failures",
      "|return F",
    ],
    Augment: [
      "Augment (Algorithm 3)",
      "augment|buy LARGE: the edges with x above a cap",
      "augment|give F and LARGE the cap, and the others x",
      "router|build a router with those capacities",
      ...sampling(treeRounding, "F survives ℓ failures"),
    ],
    Junctions: [
      "Junctions",
      "|while some pair is not covered",
      "| for each root that could be the best",
      "|  y ← each pair's share in LP-Junction",
      "|  take the heaviest bucket of similar y",
      "junction-lp|  x ← solve the LP that joins it to the root",
      "run|  run Single source, for a junction",
      "junction| buy the one of least cost per pair covered",
    ],
  } satisfies Record<string, Procedure>;
}

type Name = keyof ReturnType<typeof proceduresOf>;

function outermost({ steps, result }: Replay): Name {
  if (result.method === "lp") return "LP";
  const first = steps.find(({ kind }) => kind !== "lp-round" && kind !== "lp");
  // A threshold's run is nested, even where it failed and so no threshold was chosen.
  if (first?.kind === "threshold" || first?.depth) return "Prizes";
  return result.paper?.algorithm.startsWith("buy-at-bulk") ? "Bulk" : "Groups";
}

/** The procedures under way at a step, outermost first. Each caller is at the line that made the call. */
export function callsAt(replay: Replay, at: number): Call[] {
  const stack: [Name, string][] = [];
  let current = outermost(replay);
  const call = (label: string, callee: Name) => {
    stack.push([current, label]);
    current = callee;
  };
  const chain = lineage(replay.steps, at);
  for (const [i, { kind }] of chain.entries()) {
    const parent = chain[i - 1];
    if (kind === "lp-round" && current !== "LP") call("lp", "LP");
    if (!parent || parent.kind === "augment") continue;
    if (current === "Prizes") call("run", kind === "class" ? "Bulk" : "Groups");
    else if (kind === "group") call("free", "Groups");
    else if (kind !== "lp" && kind !== "bucket") {
      call("run", algorithmFor(replay, parent));
      if (current !== "Single source" || kind === "minimal") continue;
      if (kind === "augment") call("augment", "Augment");
      else call("run", "Steiner forest");
    }
  }
  const [step, parent] = chain.reverse();
  stack.push([current, isExtraTree(step) ? "extra" : step.kind === "lp" && parent ? `${parent.kind}-lp` : step.kind]);

  const procedures = proceduresOf(replay);
  return stack.map(([name, running], depth) => {
    const [title, ...body]: Procedure = procedures[name];
    if (depth === 0 && (name === "Groups" || name === "Bulk")) {
      body.unshift(name === "Bulk" ? "lp|solve the LP, for a lower bound" : "lp|x ← solve the LP");
      body.push("done|return all the edges held");
    }
    const lines = body.flatMap((line) => {
      if (!line) return [];
      const [label, text] = line.split("|");
      return { text: text.trim(), indent: text.search(/\S/), running: label === running };
    });
    return { title, lines };
  });
}
