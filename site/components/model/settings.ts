import type { Method, PaperOptions } from "../../api/index.ts";

/** How to solve, as opposed to what. */
export interface Settings {
  method: Method;
  /** In seconds. */
  timeLimit: number;
  seed: number;
  paper?: PaperOptions;
}

export const defaultSettings: Settings = { method: "auto", timeLimit: 10, seed: 1 };

export const methodNames: Record<Method, string> = {
  auto: "Best design (auto)",
  paper: "Tree rounding (paper)",
  lp: "LP relaxation (lp)",
};
