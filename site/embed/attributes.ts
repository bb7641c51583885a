// Reads the attributes of <hop-net>. A value that makes no sense throws an Error that says what to write.

import type { Failures, Instance, Method } from "../api/index.ts";
import { type LimitKey, patch, withLimit } from "../components/model/edit.ts";
import { type Range, readNumber } from "../components/model/fields.ts";
import { failureChoices, protectionChoices } from "../components/model/planning-fields.ts";
import { defaultSettings, methodNames, type Settings } from "../components/model/settings.ts";
import { versioned } from "../components/model/version.ts";
import { findExample } from "../examples/index.ts";

/** The attributes, by what a change to one of them makes the element do again. */
export const attributes = {
  source: ["src", "example", "cost-field", "demands"],
  limits: ["hops", "k", "backup-hops", "objective", "max-delay", "backup-delay", "failures", "protection"],
  settings: ["method", "time-limit", "seed"],
  layout: ["views", "controls", "editable", "autosolve", "figure", "no-answer"],
  highlight: ["highlight"],
  step: ["step"],
};

export const viewNames = {
  design: "Design",
  failures: "Failures",
  sweep: "Hop sweep",
  compare: "Compare",
  replay: "Replay",
  exercise: "Try it yourself",
};
export type View = keyof typeof viewNames;

const CONTROLS = ["hops", "k", "objective", "delay", "protection", "method", "time", "seed"];

export interface Layout {
  views: View[];
  /** Undefined for no controls at all, not even Solve. */
  controls?: string[];
  /** Only the drawing of the first view. */
  figure?: boolean;
}

export function readLayout(element: Element): Layout {
  const views = words(element, "views", Object.keys(viewNames) as View[]);
  // An exercise's limits are the lecturer's to set.
  const usual = views?.includes("exercise") ? [] : ["hops"];
  const controls = words(element, "controls", [...CONTROLS, "all", "none"]) ?? usual;
  return {
    views: views?.length ? views : ["design"],
    controls: controls.includes("none") ? undefined : controls.includes("all") ? CONTROLS : controls,
    figure: element.hasAttribute("figure"),
  };
}

export const settingsOfExample = (id: string | null) => findExample(id ?? "")?.settings;

/** The attributes override the settings that an example brings. */
export function readSettings(element: Element): Settings {
  const example = element.getAttribute("src") ? null : element.getAttribute("example");
  const defaults = { ...defaultSettings, ...settingsOfExample(example) };
  return {
    ...defaults,
    method: choice(element, "method", Object.keys(methodNames) as Method[]) ?? defaults.method,
    timeLimit: number(element, "time-limit", { min: 0.01 }) ?? defaults.timeLimit,
    seed: number(element, "seed", { whole: true }) ?? defaults.seed,
  };
}

/** Applies the limits as the command line's flags do: each one given replaces the instance's and its demands' own. */
export function withLimits(element: Element, instance: Instance): Instance {
  const count = { min: 1, whole: true };
  let limited = instance;
  const setLimit = (key: LimitKey, name: string, range: Range) => {
    const text = element.getAttribute(name);
    if (text) limited = withLimit(limited, key, text === "none" ? undefined : number(element, name, range));
  };
  setLimit("hops", "hops", count);
  setLimit("maxDelay", "max-delay", {});
  const defaults = Object.entries({
    k: number(element, "k", count),
    backupHops: number(element, "backup-hops", count),
    backupDelay: number(element, "backup-delay", {}),
    protection: choice(element, "protection", Object.keys(protectionChoices)),
  });
  for (const [key, value] of defaults.filter(([, value]) => value !== undefined)) {
    limited = {
      ...limited,
      [key]: value,
      demands: limited.demands.map((demand) => patch(demand, { [key]: undefined })),
    };
  }
  const objective = choice(element, "objective", ["build", "buy-at-bulk"] as const);
  const failures = choice(element, "failures", Object.keys(failureChoices) as Failures[]);
  if (objective) limited = { ...limited, objective };
  if (failures) limited = { ...limited, failures };
  return versioned(limited);
}

function number(element: Element, name: string, range: Range): number | undefined {
  const text = element.getAttribute(name) ?? "";
  try {
    return readNumber(text, range);
  } catch (cause) {
    throw new Error(`${name}="${text}" cannot be used. ${(cause as Error).message}`, { cause });
  }
}

function choice<T extends string>(element: Element, name: string, known: readonly T[]): T | undefined {
  const text = element.getAttribute(name)?.trim();
  return text ? oneOf(name, text, known) : undefined;
}

/** Reads a list with spaces or commas between its words. */
function words<T extends string>(element: Element, name: string, known: readonly T[]): T[] | undefined {
  const text = element.getAttribute(name);
  return text === null ? undefined : [...new Set(text.match(/[^\s,]+/g))].map((word) => oneOf(name, word, known));
}

function oneOf<T extends string>(name: string, word: string, known: readonly T[]): T {
  const found = known.find((option) => option === word.toLowerCase());
  if (!found) throw new Error(`The attribute ${name} cannot be "${word}". Choose from: ${known.join(", ")}.`);
  return found;
}
