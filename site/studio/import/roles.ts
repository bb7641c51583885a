// A person's choices of columns, as the option `columns` of `parse` spells them.

import type { Table, TableKind } from "../../api/index.ts";

export type Columns = Record<string, string>;

/** The roles whose keys do not read well as words. */
const names: Record<string, string> = {
  id: "Node id",
  lat: "Latitude",
  lon: "Longitude",
  length: "Routing cost",
  risks: "Risk groups",
  hops: "Hop limit",
  k: "Connectivity k",
  maxDelay: "Delay limit",
};

export function roleName(role: string): string {
  const words = role.replace(/[A-Z][a-z]*/g, (word) => ` ${(names[word.toLowerCase()] ?? word).toLowerCase()}`);
  return names[role] ?? words[0].toUpperCase() + words.slice(1);
}

export function rolesOf({ roles, mapping }: Table, column: string): string[] {
  return roles.filter((role) => mapping[role] === column);
}

/** Splits `TABLE:ROLE`. The table is "" in a choice for all tables. */
export function splitKey(key: string): [table: string, role: string] {
  const colon = key.lastIndexOf(":");
  return [key.slice(0, Math.max(colon, 0)), key.slice(colon + 1)];
}

function without(columns: Columns, unwanted: (table: string, role: string) => boolean): Columns {
  return Object.fromEntries(Object.entries(columns).filter(([key]) => !unwanted(...splitKey(key))));
}

/** Roles that are of use only together. Giving one to the other's column swaps them. */
const pairs = [
  ["source", "target"],
  ["lat", "lon"],
  ["x", "y"],
  ["sourceLat", "sourceLon"],
  ["targetLat", "targetLon"],
];

/** Gives a column a role, or none for "", in place of those that it has. */
export function withRole(columns: Columns, table: Table, column: string, role: string): Columns {
  const changes: Columns = role === "costPerKm" ? { cost: "" } : {};
  for (const old of rolesOf(table, column)) {
    // A distance that becomes the cost is a distance still.
    if (old === "distance" && role === "cost") continue;
    const swapped = pairs.some((pair) => pair.includes(old) && pair.includes(role));
    changes[old] = swapped ? (table.mapping[role] ?? "") : "";
  }
  if (role) changes[role] = column;
  // The other of a pair stays where it is, though the parser would propose neither alone.
  for (const other of pairs.filter((pair) => pair.some((each) => each in changes)).flat()) {
    if (other in table.mapping) changes[other] ??= table.mapping[other];
  }
  const kept = without(columns, (name, other) => name === "" && other in changes);
  for (const [other, name] of Object.entries(changes)) kept[`${table.name}:${other}`] = name;
  // Otherwise the change could make the table look like one of another kind.
  return { ...kept, [`${table.name}:kind`]: table.kind };
}

/** Says what a table lists, and leaves its columns to be proposed afresh. */
export function withKind(columns: Columns, table: Table, kind: TableKind): Columns {
  return { ...without(columns, (name) => name === table.name), [`${table.name}:kind`]: kind };
}

/** Has every cost or delay worked out by a rule, such as "distance", or for "" taken as the parser proposes. */
export function withRule(columns: Columns, role: "cost" | "delay", rule: string): Columns {
  const kept = without(columns, (_, other) => other === role || other === `${role}PerKm`);
  return rule ? { ...kept, [role]: rule } : kept;
}

/** Takes one of an ambiguous file's readings. It names no table where there is only one. */
export function withChoice(columns: Columns, tables: Table[], choice: Columns): Columns {
  const named = Object.entries(choice).map(([key, name]) => [
    splitKey(key)[0] ? key : `${tables[0].name}:${key}`,
    name,
  ]);
  return { ...columns, ...Object.fromEntries(named) };
}

/** Moves each table's choices to the table that now has its columns, and drops them if none has. */
export function renameTables(columns: Columns, before: Table[], now: Table[]): Columns {
  const renamed = new Map([["", ""]]);
  const free = new Set(now);
  for (const old of before) {
    const alike = [...free].filter((table) => JSON.stringify(table.columns) === JSON.stringify(old.columns));
    const match = alike.find(({ name }) => name === old.name) ?? alike.find(({ rows }) => rows === old.rows);
    if (match && free.delete(match)) renamed.set(old.name, `${match.name}:`);
  }
  return Object.fromEntries(
    Object.entries(columns).flatMap(([key, name]) => {
      const [table, role] = splitKey(key);
      return renamed.has(table) ? [[renamed.get(table) + role, name]] : [];
    }),
  );
}
