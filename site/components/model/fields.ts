// The editable values of an instance, as text in and text out. The inspector, the tables and the
// limits all draw from here, so a value is checked in the same way wherever it is typed.

import type { Cable, Instance } from "../../api/index.ts";
import {
  asSet,
  moveNode,
  patch,
  renameNode,
  type Side,
  setLimit,
  setOwnLimit,
  updateDemand,
  updateEdge,
  updateNode,
} from "./edit.ts";
import { type Item, limitsOf, members, topology } from "./instance.ts";
import { isOnGlobe, type LonLat, placesOf } from "./places.ts";

export interface Field {
  label: string;
  value: string | number | undefined;
  /** Takes what was typed, or throws an Error that says what to type instead. */
  commit(text: string): void;
  /** What an empty field means. */
  placeholder?: string;
  hint?: string;
  /** Where given, the value is one of these keys, and is picked by its name. */
  choices?: Record<string, string>;
  numeric?: boolean;
  disabled?: boolean;
}

export interface Range {
  min?: number;
  max?: number;
  whole?: boolean;
  required?: boolean;
}

/** Reads a number, with a decimal point or comma. Empty text is undefined. */
export function readNumber(text: string, range: Range = {}): number | undefined {
  const { min = 0, max = Infinity, whole = false, required = false } = range;
  const typed = text.trim();
  if (typed === "" && !required) return undefined;
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) {
    throw new Error(`Write ${typed.replace(",", "")} or ${typed.replace(",", ".")}.`);
  }
  const value = typed === "" ? Number.NaN : Number(typed.replace(",", "."));
  if (Number.isFinite(value) && value >= min && value <= max && (!whole || Number.isSafeInteger(value))) return value;
  const span = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? `, ${min} or more` : "";
  throw new Error(`Enter a ${whole ? "whole " : ""}number${span}.`);
}

export function numberField(
  label: string,
  value: number | undefined,
  set: (value: number | undefined) => void,
  rest: Range & Pick<Field, "placeholder" | "hint" | "disabled"> = {},
): Field {
  // A phone's number pad has no minus sign.
  return { ...rest, label, value, numeric: (rest.min ?? 0) >= 0, commit: (text) => set(readNumber(text, rest)) };
}

export type Apply = (instance: Instance) => void;

const count = { min: 1, whole: true };
export const limitText = (limit: number | undefined) =>
  limit === undefined || limit === Infinity ? "none" : String(limit);
const hints = {
  hops: "The most edges that a route may have",
  k: "Routes survive any k − 1 failures",
  backupHops: "The hop limit after a failure",
};

/** The instance's defaults: hop limit, k and backup hops. */
export function limitFields(instance: Instance, apply: Apply): Record<"hops" | "k" | "backupHops", Field> {
  const { hops, k, backupHops } = instance;
  return {
    hops: numberField("Hop limit", hops, (value) => apply(setLimit(instance, "hops", value)), {
      ...count,
      placeholder: "none",
      hint: hints.hops,
    }),
    k: numberField("Connectivity k", k, (k) => apply(patch(instance, { k })), {
      ...count,
      placeholder: "1",
      hint: hints.k,
    }),
    backupHops: numberField("Backup hops", backupHops, (backupHops) => apply(patch(instance, { backupHops })), {
      ...count,
      min: hops ?? 1,
      placeholder: limitText(hops),
      hint: hints.backupHops,
    }),
  };
}

export function fieldsOf(instance: Instance, { kind, index }: Item, apply: Apply): Field[] {
  return { node: nodeFields, edge: edgeFields, demand: demandFields }[kind](instance, index, apply);
}

function nodeFields(instance: Instance, index: number, apply: Apply): Field[] {
  const { nodes, indexOf } = topology(instance);
  const node = nodes[index];
  const rename = (text: string) => {
    const id = text.trim();
    if (id === "") throw new Error("A node needs an id.");
    if ((indexOf.get(id) ?? index) !== index) throw new Error(`Another node is already called “${id}”.`);
    apply(renameNode(instance, index, id));
  };
  const places = placesOf(instance);
  const coordinate = (key: "x" | "y") =>
    numberField(key, node[key], (value) => apply(updateNode(instance, index, { [key]: value })), {
      min: -Infinity,
      required: true,
    });
  return [
    { label: "Id", value: node.id, commit: rename },
    {
      label: "Label",
      value: node.label,
      placeholder: String(node.id),
      commit: (text) => apply(updateNode(instance, index, { label: text.trim() || undefined })),
    },
    ...(places ? placeFields(instance, index, places[index], apply) : [coordinate("x"), coordinate("y")]),
  ];
}

/** A node has both or neither, so the first to be typed takes the other from where the node is `drawn`. */
function placeFields(instance: Instance, index: number, drawn: LonLat, apply: Apply): Field[] {
  const node = topology(instance).nodes[index];
  const start = isOnGlobe(node) ? drawn : drawn.map((degrees) => Number(degrees.toFixed(2)));
  const field = (label: string, value: number | undefined, axis: number, max: number) => {
    const set = (typed: number | undefined) =>
      typed === undefined
        ? apply(updateNode(instance, index, { lat: undefined, lon: undefined }))
        : apply(moveNode(instance, index, start.with(axis, typed) as LonLat));
    return numberField(label, value, set, { min: -max, max, placeholder: "unknown" });
  };
  return [field("Latitude", node.lat, 1, 90), field("Longitude", node.lon, 0, 180)];
}

function edgeFields(instance: Instance, index: number, apply: Apply): Field[] {
  const edge = instance.edges[index];
  const end = (label: string, side: Side): Field => ({
    label,
    value: edge[side],
    commit: (text) => apply(updateEdge(instance, index, { [side]: findNode(instance, text) })),
  });
  const cabled = Boolean(edge.cables?.length);
  const price = (label: string, key: "cost" | "length", hint: string) =>
    numberField(
      label,
      cabled ? undefined : edge[key],
      (value) => apply(updateEdge(instance, index, { [key]: value })),
      {
        required: key === "cost",
        disabled: cabled,
        placeholder: cabled ? "by cable" : "0",
        hint,
      },
    );
  return [
    end("From", "source"),
    end("To", "target"),
    price("Cost", "cost", "Paid once, to build the edge"),
    price("Length", "length", "Paid per unit of traffic, under buy-at-bulk"),
  ];
}

/** A cable's cost, length and capacity. It has only one of the last two, so giving one clears the other. */
export function cableFields(instance: Instance, index: number, which: number, apply: Apply): Field[] {
  const cables = instance.edges[index].cables ?? [];
  const cable = cables[which];
  const set = (changes: Partial<Cable>) =>
    apply(updateEdge(instance, index, { cables: cables.with(which, patch(cable, changes)) }));
  return [
    numberField("Cost", cable.cost, (cost) => set({ cost }), { required: true }),
    numberField("Length", cable.length, (length) => set({ length, capacity: undefined })),
    numberField("Capacity", cable.capacity, (capacity) => set({ capacity: capacity || undefined, length: undefined })),
  ];
}

function demandFields(instance: Instance, index: number, apply: Apply): Field[] {
  const demand = instance.demands[index];
  const limits = limitsOf(instance, index);
  const side = (label: string, key: Side): Field => ({
    label,
    value: writeNames(members(demand[key])),
    hint: "One node, or several with commas between them: any of them will do",
    commit: (text) => apply(updateDemand(instance, index, { [key]: asSet(readSet(instance, text)) })),
  });
  const number = (label: string, key: "amount" | "k" | "backupHops" | "penalty", rest: Partial<Field> & Range) =>
    numberField(label, demand[key], (value) => apply(updateDemand(instance, index, { [key]: value })), rest);
  const setOwnHops = (hops: number | undefined) => apply(setOwnLimit(instance, index, "hops", hops));
  return [
    side("From", "source"),
    side("To", "target"),
    numberField("Hops", demand.hops, setOwnHops, { ...count, placeholder: limitText(instance.hops), hint: hints.hops }),
    number("k", "k", { ...count, placeholder: String(instance.k ?? 1), hint: hints.k }),
    number("Backup hops", "backupHops", {
      ...count,
      min: limits.hops < Infinity ? limits.hops : 1,
      placeholder: limitText(limits.backupHops),
      hint: hints.backupHops,
    }),
    number("Amount", "amount", { placeholder: "1", hint: "The traffic that it sends" }),
    number("Penalty", "penalty", {
      placeholder: "none",
      hint: "The price of skipping it. Without one it must be served",
    }),
  ];
}

/** Finds a node by its id, or else by a label or id that only it has, in any case. */
function findNode(instance: Instance, text: string): string {
  const { nodes, indexOf } = topology(instance);
  const name = text.trim();
  for (const id of [text, name]) if (indexOf.has(id)) return id;
  const alike = nodes.filter((node) => [node.label, node.id].some((n) => n?.toLowerCase() === name.toLowerCase()));
  if (alike.length === 1) return alike[0].id;
  if (alike.length > 1) throw new Error(`Several nodes are called “${name}”. Use an id, such as ${alike[0].id}.`);
  throw new Error(name === "" ? "Name a node." : `There is no node “${name}”. Add it first.`);
}

export function writeNames(names: string[]): string {
  return names.map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(", ");
}

/** Reads names with commas between them. A name that holds a comma is quoted, as in CSV. */
export function readNames(text: string): string[] {
  return [...text.matchAll(/\s*"((?:[^"]|"")*)"|[^,]+/g)]
    .map(([plain, quoted]) => quoted?.replaceAll('""', '"') ?? plain.trim())
    .filter((name) => name !== "");
}

function readSet(instance: Instance, text: string): string[] {
  const names = readNames(text);
  return [...new Set((names.length ? names : [""]).map((name) => findNode(instance, name)))];
}
