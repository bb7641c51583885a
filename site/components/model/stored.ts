// Links and browser storage are drawn before the solver has loaded, so they cannot wait for its
// validation. These checks ask only whether a value is safe to draw; solving judges the rest.

import type { Instance } from "../../api/index.ts";
import { defaultSettings, methodNames, type Settings } from "./settings.ts";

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

export function readInstance(value: unknown): Instance {
  if (!isInstance(value)) throw new Error("not an instance");
  return value as Instance;
}

/** Takes each setting that makes sense, and the default for each other. */
export function readSettings(value: Partial<Settings> | null | undefined): Settings {
  const { method, timeLimit = 0, seed = -1, paper } = value ?? {};
  return {
    method: method && Object.hasOwn(methodNames, method) ? method : defaultSettings.method,
    timeLimit: number(timeLimit) && timeLimit > 0 ? timeLimit : defaultSettings.timeLimit,
    seed: Number.isSafeInteger(seed) && seed >= 0 ? seed : defaultSettings.seed,
    ...(paper && Object.values(paper).every(number) ? { paper } : {}),
  };
}
