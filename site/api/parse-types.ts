// What `parse` takes and gives.

import type { Failures, Instance, Objective, Protection } from "./types.ts";

/** A file's bytes in any common encoding, or its text. */
export type FileData = string | ArrayBuffer | ArrayBufferView | Blob;

/** A file with a name for messages and for its table. A `File` has one already. */
export type NamedFile = FileData | { name: string; data: FileData };

export interface ParseOptions {
  /** Names the instance where the file does not. The content decides the format. */
  filename?: string;
  /**
   * Which column plays a role, as in `{ cost: "Price" }`; "" means none. `TABLE:ROLE` holds for one table, and
   * `TABLE:kind` takes a TableKind. `cost` also takes "distance" and "1", and `delay` takes "distance".
   */
  columns?: Record<string, string>;
  /** The same as `columns.cost`. */
  costField?: string;
  /** A second file, read for its nodes and their positions alone. */
  nodes?: NamedFile;
  /** Adds candidate edges between placed nodes: `all`, `nearest:K` or `within:DISTANCE`. */
  links?: string;
  /** For the costs and delays that come from a distance. */
  costPerKm?: number;
  delayPerKm?: number;
  /** `all-pairs`, `from:NODE`, `to:A|B` or `random:N`; with `demandData`, that file's name. */
  demands?: string;
  /** A file of demands. */
  demandData?: FileData;
  hops?: number;
  k?: number;
  backupHops?: number;
  maxDelay?: number;
  backupDelay?: number;
  failures?: Failures;
  protection?: Protection;
  objective?: Objective;
  /** Merge each pair of opposite arcs into one edge. */
  mergeTwins?: boolean;
  /** Seeds `random:N`. */
  seed?: number;
}

export interface Parsed {
  instance: Instance;
  /** What was guessed, ignored or changed on the way. */
  notes: string[];
  format: string;
  /** The files' tables, and how each was read. A format such as STP has none. */
  tables: Table[];
  /** The rule by which candidate edges were added, or "" if none were. */
  links: string;
  /** The column that gave the costs, or "" if there was none to choose. */
  costField: string;
  /** The numeric columns that could serve as `costField`. */
  costFields: string[];
  /** How many pairs of opposite arcs `mergeTwins` applies to. */
  twins: number;
}

export type TableKind = "edges" | "nodes" | "demands" | "unused";

/** A sheet, a table of a text file, or the nodes or the edges of a graph file. */
export interface Table {
  /** `columns` in the options knows the table by this name. */
  name: string;
  kind: TableKind;
  /** A distinct name for each column. */
  columns: string[];
  /** How many rows it has, and the first few, with a cell for each column. */
  rows: number;
  sample: string[][];
  /** The roles that a column can play in this kind of table. */
  roles: string[];
  /** The column of each role that has one. A column may play several. */
  mapping: Record<string, string>;
}

/** What `parse` rejects with once it has found tables, so that another choice of columns might succeed. */
export interface MappingError extends Error {
  /** The tables, with the best mapping that was found. */
  tables: Table[];
  /** For an ambiguous file, the entries to add to `columns` for each rival reading. Otherwise empty. */
  choices: Record<string, string>[];
}
