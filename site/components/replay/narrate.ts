// A title and a sentence or two for each step of a trace. The steps' fields are described in solver/network/trace.go.

import type { Instance, PaperAlgorithm, Step, StepKind } from "../../api/index.ts";
import { nodeName, topology } from "../model/instance.ts";
import { counted, figure, listed } from "../model/words.ts";

export interface Narration {
  title: string;
  text: string;
}

const algorithms: Record<PaperAlgorithm, string> = {
  "steiner-forest": "rounding on random trees",
  "set-connectivity": "rounding for sets on random trees",
  "buy-at-bulk": "grouping them by amount and path length",
  "buy-at-bulk-sets": "grouping them by amount and path length",
  "single-source": "adding one level of protection at a time",
  junctions: "routing them through well-chosen junctions",
};

/** A step with its absent numbers as 0 and its lists as phrases. */
function factsOf(instance: Instance, step: Step) {
  const { value = 0, round = 0, rounds = 0, cuts = 0, paths = 0, k = 1, hops = 0, sigma = 0, cost = 0 } = step;
  return {
    ...{ step, value, round, rounds, cuts, paths, k, hops, sigma, cost },
    demands: counted(step.demands?.length ?? 0, "demand"),
    edges: counted(step.edges?.length ?? 0, "edge"),
    root: step.root === undefined ? "" : nodeName(instance, step.root),
    nodes: topology(instance).nodes.length,
    excluded: (step.tree?.excluded ?? []).map((node) => nodeName(instance, node)),
  };
}

const tellers: Record<StepKind, (facts: ReturnType<typeof factsOf>) => [title: string, text: string]> = {
  "lp-round": ({ round, value, cuts, paths }) => [
    `LP round ${round}`,
    `The LP buys fractions of edges, and learns of a path only when it needs one. With ${counted(paths, "path")} and ` +
      `${counted(cuts, "cut")} found so far, no design can cost less than ${figure(value)}.`,
  ],
  lp: ({ step, value }) => {
    const values = step.x?.value ?? [];
    const partly = values.filter((x) => x < 0.9999).length;
    return [
      "The LP is solved",
      `Every demand can now send one unit of flow along short paths, at a cost of ${figure(value)}. ` +
        `It uses ${counted(values.length, "edge")}, ${partly === 0 ? "all of them whole" : `${partly} of them only in part`}.`,
    ];
  },
  threshold: ({ step, value, demands }) => [
    "Choose what to skip",
    `Of ${counted(step.candidates?.length ?? 0, "threshold")} tried on the LP's penalty variables, ${figure(value)} is ` +
      `cheapest: it serves ${demands} and pays the penalty for ${step.skipped?.length ?? 0}.`,
  ],
  group: ({ step, demands, k, hops, root }) => [
    "Take a group of demands",
    `Serve ${demands}${root && ` from ${root}`} with k = ${k} and ${hops ? `at most ${counted(hops, "hop")}` : "no hop limit"}, ` +
      `by ${algorithms[step.algorithm ?? "steiner-forest"]}.`,
  ],
  class: ({ step, demands, value }) =>
    step.shares
      ? [
          "Count in units",
          `Treat each of the ${demands} as several with the amount ${figure(value)}, so that one class holds them all.`,
        ]
      : ["Group by amount", `Take the ${demands} with an amount that rounds up to ${figure(value)}.`],
  bucket: ({ demands, hops, value }) => [
    "Group by path length",
    `The LP gives ${demands} paths of about the same length. A length limit of ${figure(hops * value)} now stands in for the cost of routing.`,
  ],
  cleanup: ({ step, edges, value }) => [
    "Drop the dust",
    step.edges?.length
      ? `Remove ${edges} with x below ${figure(value)}, and scale the others up to make good the loss.`
      : `No edge has x below ${figure(value)}, so none is dropped. The values left are the capacities for the trees.`,
  ],
  router: ({ step: { router } }) => [
    "Build a router",
    router
      ? `Mix ${counted(router.trees, "random tree")} that imitate the LP's edges. A tree edge stands for a path of at most ` +
        `${figure(router.hopBudget)} hops, and on average no edge carries more than ${figure(router.congestion)} times its x.` +
        (router.unlimited
          ? " No path on these edges is that long, so the budget only sets how often nodes are left out."
          : "")
      : "Mix random trees that imitate the LP's edges.",
  ],
  tree: ({ step, round, rounds, demands, excluded }) => {
    const all = step.tree?.edges ?? [];
    const severed = step.tree?.severed?.length;
    const lost = [...excluded, ...(severed ? [`part of ${counted(severed, "long edge")}`] : [])];
    const left = lost.length ? `It leaves out ${listed(lost)}, to keep its paths short. ` : "";
    const fresh = step.bought?.length ? counted(step.bought.length, "new edge") : "nothing new";
    return [
      round > rounds ? `Extra tree ${round - rounds}` : `Tree ${round} of ${rounds}`,
      `${round > rounds ? "A demand is still unserved, so draw one more tree" : "Draw a tree from the router"}. ${left}` +
        `Rounding keeps ${all.filter((edge) => edge.bought).length} of its ${counted(all.length, "edge")}, ` +
        `which connects ${demands} and buys ${fresh}.`,
    ];
  },
  rounded: ({ round, rounds, demands }) => [
    "The rounding is done",
    `After ${counted(round, "tree")}, of ${rounds} planned, the paths bought serve ${demands}.`,
  ],
  minimal: ({ step, root, k }) => [
    "Drop what is not needed",
    `Keep only what joins ${root || "the source"} to its terminals${k > 1 ? ` after any ${counted(k - 1, "failure")}` : ""}. ` +
      `That frees ${counted(step.dropped?.length ?? 0, "edge")}.`,
  ],
  augment: ({ k, edges, value }) => [
    `Protect against ${counted(k - 1, "failure")}`,
    `Buy outright the ${edges} with x above ${figure(value)}. Every edge held counts for only that much in the next trees, ` +
      "so that no failure takes much of their flow.",
  ],
  junction: ({ step, root, demands, value, hops, nodes }) => [
    `A junction at ${root}`,
    `Of the ${counted(step.candidates?.length ?? 0, "node")} that the LP could not rule out, ${root} has the least cost per pair, ${figure(value)}. ` +
      `Route ${demands} through it, aiming at ${counted(hops, "hop")} to each end` +
      (hops >= nodes - 1 ? `, which on ${nodes} nodes limits nothing.` : "."),
  ],
  done: ({ value }) => ["Done", `Everything bought along the way is the design. It costs ${figure(value)}.`],
};

export function narrate(instance: Instance, step: Step): Narration {
  const [title, text] = tellers[step.kind](factsOf(instance, step));
  return { title, text };
}
