// Reading files into the studio. The formats and every guess about them belong to the Go parser.

import {
  type Instance,
  type MappingError,
  type Parsed,
  type ParseOptions,
  parse,
  type Table,
} from "../../api/index.ts";
import { messageOf } from "../../components/base/element.ts";
import { patch } from "../../components/model/edit.ts";
import { members, topology } from "../../components/model/instance.ts";
import { type Columns, renameTables } from "./roles.ts";

/** A file, or pasted text. */
export interface Source {
  name: string;
  data: Blob | string;
  /** Whether it is read for its nodes alone. */
  nodesOnly?: boolean;
}

/** What to read, and how. */
export interface Draft {
  sources: Source[];
  options: Pick<ParseOptions, "columns" | "links" | "costPerKm" | "delayPerKm" | "mergeTwins">;
}

/** What came of a draft: a network, or the reason why not. */
export interface Reading extends Draft {
  parsed?: Parsed;
  error?: string;
  tables: Table[];
  /** The rival readings of an ambiguous file. */
  choices: Columns[];
  /** Where no table could be read, the earlier tables that `options.columns` still speaks of. */
  earlier?: Table[];
}

/** The reading that gave a network, kept so that it can be changed. */
export type Imported = Reading & { parsed: Parsed };

const PASTED = "pasted text";

/** Pasted text, under a name that none of the other sources has. */
export function pasted(text: string, others: Source[] = []): Source {
  let name = PASTED;
  for (let n = 2; others.some((other) => other.name === name); n++) name = `${PASTED} ${n}`;
  return { name, data: text };
}

/** Copies the files, because a File becomes unreadable once it changes on disk. */
export function sourcesOf(files: File[]): Promise<Source[]> {
  return Promise.all(files.map(async (file) => ({ name: file.name, data: new Blob([await file.arrayBuffer()]) })));
}

export function choicesOf(error: unknown): Columns[] {
  return (error as Partial<MappingError>).choices ?? [];
}

async function attempt({ sources, options }: Draft): Promise<Reading> {
  // A box for more text may still be empty.
  const parts = sources.filter(({ nodesOnly }) => !nodesOnly);
  const filled = parts.filter(({ data }) => data !== "");
  const files = filled.length > 0 ? filled : parts;
  try {
    const parsed = await parse(files, { ...options, nodes: sources.find(({ nodesOnly }) => nodesOnly) });
    if (parsed.instance.name?.startsWith(PASTED)) delete parsed.instance.name;
    return { sources, options, parsed, tables: parsed.tables, choices: [] };
  } catch (error) {
    const { tables = [] } = error as Partial<MappingError>;
    return { sources, options, error: messageOf(error), tables, choices: choicesOf(error) };
  }
}

/** Reads a draft. Other sources may give its tables other names, so the choices made for those of `before` are moved. */
export async function read(draft: Draft, before?: Reading): Promise<Reading> {
  const { sources, options } = draft;
  if (!before || before.sources === sources || !options.columns) return attempt(draft);
  const plain = await attempt({ sources, options: {} });
  const earlier = before.earlier ?? before.tables;
  if (plain.error && plain.tables.length === 0) return { ...plain, options, earlier };
  const columns = renameTables(options.columns, earlier, plain.tables);
  return attempt({ sources, options: { ...options, columns } });
}

/** Whether there is anything to choose before the network opens. */
export function needsReview({ sources, tables, parsed }: Reading): boolean {
  return tables.length > 0 || sources.length > 1 || Boolean(parsed?.links);
}

/** The parser's notes. That on missing demands is left out, since the page says so for as long as it is true. */
export function notesOf({ notes }: Parsed): string[] {
  return notes.filter((note) => !note.startsWith("There are no demands."));
}

/**
 * Puts a new reading in the place of the first. The name and limits set since then stay. So do the demands, unless
 * the new reading has others of its own, or lacks their nodes.
 */
export function reread(current: Instance, first: Instance, again: Instance): Instance {
  const keys = Object.keys({ ...first, ...current }) as (keyof Instance)[];
  const own = Object.fromEntries(keys.filter((key) => current[key] !== first[key]).map((key) => [key, current[key]]));
  const { indexOf } = topology(again);
  const ids = current.demands.flatMap(({ source, target }) => [...members(source), ...members(target)]);
  const stay = JSON.stringify(again.demands) === JSON.stringify(first.demands) && ids.every((id) => indexOf.has(id));
  return patch(again, { ...own, nodes: again.nodes, edges: again.edges, demands: (stay ? current : again).demands });
}

/** Replaces an instance's demands by a rule such as `all-pairs`, or with those of a file. */
export async function withDemands(
  instance: Instance,
  source: File | string,
  columns?: Columns,
): Promise<Pick<Parsed, "instance" | "notes">> {
  const options = typeof source === "string" ? { demands: source } : { demands: source.name, demandData: source };
  const parsed = await parse(JSON.stringify({ ...instance, version: undefined, demands: [] }), { ...options, columns });
  return { instance: { ...instance, demands: parsed.instance.demands }, notes: parsed.notes };
}

/** Gives each edge the delay of light in fibre between its ends. */
export async function withDelays(instance: Instance): Promise<Instance> {
  const parsed = await parse(JSON.stringify({ ...instance, version: undefined }), { columns: { delay: "distance" } });
  return { ...instance, edges: parsed.instance.edges };
}
