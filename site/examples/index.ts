import { anycast, backbone, bulk, prizes, survival, tooFar } from "./cities.ts";
import { cables, detours, disjoint, halves, junction, rounding, wheel } from "./ideas.ts";
import { paperExamples } from "./paper.ts";
import { towns } from "./planning.ts";
import type { Example } from "./sketch.ts";

export type { Example };

/** In the order of the gallery. The studio opens on the first. */
export const examples: Example[] = [
  backbone,
  wheel,
  junction,
  halves,
  rounding,
  survival,
  detours,
  disjoint,
  towns,
  bulk,
  cables,
  prizes,
  anycast,
  tooFar,
  ...paperExamples,
];

export function findExample(id: string): Example | undefined {
  return examples.find((example) => example.id === id);
}
