import type { Phase, Result } from "../../api/index.ts";

const phases: Record<Phase, string> = {
  lp: "Solving an LP.",
  router: "Building a router of random trees.",
  rounding: "Rounding on sampled trees.",
  augmentation: "Adding protection against failures.",
  junctions: "Searching the nodes for junctions.",
};

/** What a running method `paper` is doing, if the progress report says so. */
export const phaseOf = (progress: Result | undefined) => progress?.phase && phases[progress.phase];
