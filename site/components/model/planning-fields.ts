// The fields of the planning keys, which the page keeps out of sight until they are wanted.
// Choosing a default removes its key, so an instance goes back to version 1 once it needs no more.

import type { EdgeStatus, Failures, Instance, Protection } from "../../api/index.ts";
import { patch, setLimit, setOwnLimit, setStatus, updateDemand, updateEdge } from "./edit.ts";
import { type Apply, type Field, limitText, numberField, readNames, writeNames } from "./fields.ts";
import { limitsOf } from "./instance.ts";

export const statusNames: Record<EdgeStatus, string> = {
  built: "Already built",
  required: "Required",
  forbidden: "Forbidden",
};
export const failureChoices: Record<Failures, string> = { edges: "Edges", nodes: "Edges, nodes" };
export const protectionChoices: Record<Protection, string> = { reroute: "Rerouting", disjoint: "Disjoint paths" };

const hints = {
  maxDelay: "The most total delay that a route may have",
  backupDelay: "The delay limit after a failure",
  protection:
    "Rerouting finds some short route after each failure. Disjoint paths are k routes of which no failure breaks two",
};

/** The instance's defaults, and what may fail. */
export function planningLimitFields(instance: Instance, apply: Apply) {
  const { maxDelay, backupDelay, failures = "edges", protection = "reroute" } = instance;
  return {
    maxDelay: numberField("Delay limit", maxDelay, (value) => apply(setLimit(instance, "maxDelay", value)), {
      placeholder: "none",
      hint: hints.maxDelay,
    }),
    backupDelay: numberField("Backup delay", backupDelay, (backupDelay) => apply(patch(instance, { backupDelay })), {
      min: maxDelay,
      placeholder: limitText(maxDelay),
      hint: hints.backupDelay,
    }),
    failures: {
      label: "What may fail",
      value: failures,
      choices: failureChoices,
      hint: "A failed node takes its edges with it. A risk group may always fail",
      commit: (text) => apply(patch(instance, { failures: text === "nodes" ? text : undefined })),
    },
    protection: {
      label: "Protection",
      value: protection,
      choices: protectionChoices,
      hint: hints.protection,
      commit: (text) => apply(patch(instance, { protection: text === "disjoint" ? text : undefined })),
    },
  } satisfies Record<string, Field>;
}

export function statusField(instance: Instance, index: number, apply: Apply): Field {
  return {
    label: "Status",
    value: instance.edges[index].status,
    choices: { "": "Candidate", ...statusNames },
    commit: (text) => apply(setStatus(instance, index, (text || undefined) as EdgeStatus | undefined)),
  };
}

export function edgePlanningFields(instance: Instance, index: number, apply: Apply): Field[] {
  const { delay, risks } = instance.edges[index];
  const setRisks = (text: string) => {
    const names = [...new Set(readNames(text))];
    apply(updateEdge(instance, index, { risks: names.length > 0 ? names : undefined }));
  };
  return [
    numberField("Delay", delay, (delay) => apply(updateEdge(instance, index, { delay })), {
      placeholder: "0",
      hint: "Its latency, in the unit of the delay limit",
    }),
    {
      label: "Risk groups",
      value: risks && writeNames(risks),
      placeholder: "none",
      hint: "Names with commas between them, such as of a duct or a bridge. Edges that share a name fail together",
      commit: setRisks,
    },
  ];
}

export function demandPlanningFields(instance: Instance, index: number, apply: Apply): Field[] {
  const demand = instance.demands[index];
  const limits = limitsOf(instance, index);
  const setBackup = (backupDelay?: number) => apply(updateDemand(instance, index, { backupDelay }));
  return [
    numberField("Max delay", demand.maxDelay, (value) => apply(setOwnLimit(instance, index, "maxDelay", value)), {
      placeholder: limitText(instance.maxDelay),
      hint: hints.maxDelay,
    }),
    numberField("Backup delay", demand.backupDelay, setBackup, {
      min: limits.maxDelay < Infinity ? limits.maxDelay : 0,
      placeholder: limitText(limits.backupDelay),
      hint: hints.backupDelay,
    }),
    {
      label: "Protection",
      value: demand.protection,
      choices: {
        "": `Default (${protectionChoices[instance.protection ?? "reroute"].toLowerCase()})`,
        ...protectionChoices,
      },
      hint: hints.protection,
      commit: (text) =>
        apply(updateDemand(instance, index, { protection: (text || undefined) as Protection | undefined })),
    },
  ];
}
