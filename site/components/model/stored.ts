// Links and browser storage are drawn before the solver has loaded, so they cannot wait for its
// validation. These checks ask only whether a value is safe to draw; solving judges the rest.

import type { Instance, Result } from "../../api/index.ts";
import { defaultSettings, methodNames, type Settings } from "./settings.ts";
import { versioned, withoutPlanning } from "./version.ts";

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === "string";
const number: Check = Number.isFinite;
const optional = (check: Check) => (value: unknown) => value === undefined || check(value);
const list = (check: Check) => (value: unknown) => Array.isArray(value) && value.every(check);
const record = (checks: Record<string, Check>) => (value: unknown) =>
  typeof value === "object" &&
  value !== null &&
  Object.entries(checks).every(([key, check]) => check((value as Record<string, unknown>)[key]));

const amount = optional(number);
const set: Check = (value) => text(value) || (list(text)(value) && (value as string[]).length > 0);
const limits = { hops: amount, k: amount, backupHops: amount };
const cable = record({ cost: number, length: amount, capacity: amount });
const isInstance = record({
  ...limits,
  name: optional(text),
  nodes: optional(list(record({ id: text, label: optional(text), x: amount, y: amount }))),
  edges: list(record({ source: text, target: text, cost: amount, length: amount, cables: optional(list(cable)) })),
  demands: list(record({ ...limits, source: set, target: set, amount, penalty: amount })),
});

const choice = (...names: string[]) => optional((value) => names.includes(value as string));
const planningLimits = { maxDelay: amount, backupDelay: amount, protection: choice("reroute", "disjoint") };
const hasSoundPlanning = record({
  ...planningLimits,
  failures: choice("edges", "nodes"),
  edges: list(record({ status: choice("built", "required", "forbidden"), delay: amount, risks: optional(list(text)) })),
  demands: list(record(planningLimits)),
});

/** `assumed` is the version of the link or the key that held it, which counts where the instance names none. */
export function readInstance(value: unknown, assumed?: number): Instance {
  if (!isInstance(value)) throw new Error("not an instance");
  const instance = value as Instance;
  if ((instance.version ?? assumed) === 1) return withoutPlanning(instance);
  if (!hasSoundPlanning(instance)) throw new Error("not an instance");
  return versioned(instance);
}

/** Whether a value is a result that says something, and whose indices are this instance's. */
export function isResultFor({ edges, demands }: Instance, value: unknown): value is Result {
  const indexIn = (items: unknown[]) => (value: unknown) => Number.isInteger(value) && (value as number) in items;
  const oneEach = (items: unknown[], check: Check) => (value: unknown) =>
    list(check)(value) && (value as unknown[]).length === items.length;
  const orNull = (check: Check) => (value: unknown) => value === null || check(value);
  const path = list(indexIn(edges));
  const texts = optional(list(text));
  return record({
    status: (status) => ["optimal", "feasible", "relaxed", "fractional", "infeasible"].includes(status as string),
    objective: amount,
    lowerBound: number,
    lpBound: amount,
    hopStretch: number,
    seconds: number,
    edges: path,
    skipped: list(indexIn(demands)),
    routes: list(orNull(path)),
    paths: optional(list(orNull(list(path)))),
    cables: optional(list(record({}))),
    x: optional(oneEach(edges, number)),
    reason: optional(record({ demand: indexIn(demands), failed: path, failedNodes: texts, failedRisks: texts })),
    notes: texts,
  })(value);
}

/** Takes each setting that makes sense, and the default for each other. */
export function readSettings(value: Partial<Settings> | null | undefined): Settings {
  const { method, timeLimit = 0, seed = -1, paper } = value ?? {};
  return {
    method: method && Object.hasOwn(methodNames, method) ? method : defaultSettings.method,
    timeLimit: number(timeLimit) && timeLimit > 0 ? timeLimit : defaultSettings.timeLimit,
    seed: Number.isSafeInteger(seed) && seed >= 0 ? seed : defaultSettings.seed,
    ...(paper && Object.entries(paper).every(([key, v]) => (key === "unitDemands" ? v === true : number(v)))
      ? { paper }
      : {}),
  };
}
