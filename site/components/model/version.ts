// The format's two versions. An instance is written in the least that can hold it, so that an older release
// refuses a constraint that it would otherwise ignore.

import type { Instance } from "../../api/index.ts";

const demandKeys = ["maxDelay", "backupDelay", "protection"] as const;
const instanceKeys = [...demandKeys, "failures"] as const;
const edgeKeys = ["status", "delay", "risks"] as const;

/** 2 where the instance uses a planning key, and otherwise 1, as Go's Instance.LeastVersion says. */
export function leastVersion(instance: Instance): 1 | 2 {
  const given = (value: unknown) => (value ?? "") !== "";
  const planning =
    instanceKeys.some((key) => given(instance[key])) ||
    instance.edges.some(({ status, delay, risks }) => status || delay || risks?.length) ||
    instance.demands.some((demand) => demandKeys.some((key) => given(demand[key])));
  return planning ? 2 : 1;
}

/** Says version 2 exactly where a planning key is used. A version that this release does not know is left for Go to refuse. */
export function versioned(instance: Instance): Instance {
  const [{ version = 1 }, least] = [instance, leastVersion(instance)];
  return version === least || version > 2 || (version < 1 && least === 1) ? instance : { ...instance, version: least };
}

/** What an instance means where it says version 1: the planning keys are ignored, as Go's reader ignores them. */
export function withoutPlanning(instance: Instance): Instance {
  const omit = <T extends object>(value: T, keys: readonly string[]) =>
    Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key))) as T;
  return {
    ...omit(instance, instanceKeys),
    edges: instance.edges.map((edge) => omit(edge, edgeKeys)),
    demands: instance.demands.map((demand) => omit(demand, demandKeys)),
  };
}
