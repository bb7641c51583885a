// What the tables hold: their columns, the order of the rows, and new rows.

import type { Instance, Result } from "../api/index.ts";
import { addDemand, addEdge, addNode } from "../components/model/edit.ts";
import { type Apply, type Field, fieldsOf } from "../components/model/fields.ts";
import { countOf, hasDelays, hasDesign, type Item, itemName, topology } from "../components/model/instance.ts";
import { demandPlanningFields, edgePlanningFields, statusField } from "../components/model/planning-fields.ts";
import { delayOf } from "../components/model/routes.ts";

type Value = string | number | undefined;

/** An item's editable cells. Those of the planning keys appear once the instance uses any. */
export function cellsOf(instance: Instance, item: Item, apply: Apply): Field[] {
  const { kind, index } = item;
  const fields = fieldsOf(instance, item, apply);
  if (instance.version !== 2 || kind === "node") return fields;
  if (kind === "demand") return [...fields, ...demandPlanningFields(instance, index, apply)];
  return [...fields, statusField(instance, index, apply), ...edgePlanningFields(instance, index, apply)];
}

/** A column that cannot be edited. */
export interface Readout {
  label: string;
  value(index: number): Value;
}

export function readoutsOf(instance: Instance, kind: Item["kind"], result?: Result, traffic?: number[]): Readout[] {
  const design = hasDesign(result) ? result : undefined;
  if (kind === "node") return [{ label: "Edges", value: (node) => topology(instance).incident[node].length }];
  if (kind === "demand") {
    const ofRoute = (label: string, value: (route: number[]) => number): Readout => ({
      label,
      value: (demand) => design && (design.routes[demand] ? value(design.routes[demand]) : "skipped"),
    });
    const hops = ofRoute("Hops used", (route) => route.length);
    return hasDelays(instance) ? [hops, ofRoute("Delay", (route) => delayOf(instance, route))] : [hops];
  }
  const built = new Set(design?.edges);
  return [
    { label: "Built", value: (edge) => (built.has(edge) ? "yes" : undefined) },
    { label: "Traffic", value: (edge) => traffic?.[edge] || undefined },
    { label: "LP's x", value: (edge) => result?.x?.[edge] || undefined },
  ];
}

export interface Sort {
  /** Counting the fields, and then the readouts. */
  column: number;
  descending: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** The indices of the items whose names hold each word of the filter, in order. Empty cells go last either way. */
export function orderOf(
  instance: Instance,
  kind: Item["kind"],
  readouts: Readout[],
  filter: string,
  sort?: Sort,
): number[] {
  const wanted = filter.toLowerCase().match(/\S+/g);
  const fields = (index: number) => cellsOf(instance, { kind, index }, () => {}).map(({ value }) => value);
  const matches = (index: number) => {
    const names = [itemName(instance, { kind, index }), ...fields(index).slice(0, 2)].join("\n").toLowerCase();
    return wanted?.every((word) => names.includes(word));
  };
  const all = Array.from({ length: countOf(instance, kind) }, (_, index) => index);
  const rows = wanted ? all.filter(matches) : all;
  if (!sort) return rows;
  const keyed = rows.map((index) => ({
    index,
    key: [...fields(index), ...readouts.map(({ value }) => value(index))][sort.column],
  }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    const order = typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
    return sort.descending ? -order : order;
  });
  return keyed.map(({ index }) => index);
}

/** Adds an item to be typed over: a node among the others, or an edge or demand between the last two. */
export function withNewRow(instance: Instance, kind: Item["kind"]): Instance {
  const { nodes } = topology(instance);
  if (kind !== "node") return (kind === "edge" ? addEdge : addDemand)(instance, nodes.length - 2, nodes.length - 1);
  if (nodes.length === 0) return addNode(instance, 0, 0);
  // Turning by the golden angle keeps successive nodes apart.
  const mean = (key: "x" | "y") => nodes.reduce((sum, node) => sum + node[key], 0) / nodes.length;
  const spread = nodes.reduce((most, { x, y }) => Math.max(most, Math.hypot(x - mean("x"), y - mean("y"))), 0);
  const [radius, angle] = [nodes.length < 8 ? spread || 200 : spread / 2, nodes.length * 2.4];
  const [x, y] = [mean("x") + radius * Math.cos(angle), mean("y") + radius * Math.sin(angle)];
  return addNode(instance, Number(x.toPrecision(5)), Number(y.toPrecision(5)));
}
