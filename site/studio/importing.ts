// Reading files into the studio. The formats and every guess about them belong to the Go parser.

import { type FileData, type Instance, type Parsed, type ParseOptions, parse } from "../api/index.ts";
import { messageOf } from "../components/base/element.ts";

/** A parsed file, kept so that it can be read again with another choice. */
export interface Imported {
  data: Blob;
  options: ParseOptions;
  parsed: Parsed;
}

/** The parser's notes and errors name command-line flags, in brackets. Here the page offers those choices. */
async function read(data: FileData, options: ParseOptions): Promise<Parsed> {
  const withoutFlags = (text: string) => text.replace(/ \(--[^)]*\)/g, "");
  try {
    const parsed = await parse(data, options);
    return { ...parsed, notes: parsed.notes.map(withoutFlags) };
  } catch (cause) {
    throw new Error(withoutFlags(messageOf(cause)), { cause });
  }
}

export async function importData(source: File | string): Promise<Imported> {
  // A copy, because a File becomes unreadable once it changes on disk.
  const data = new Blob([typeof source === "string" ? source : await source.arrayBuffer()]);
  const options = typeof source === "string" ? {} : { filename: source.name };
  return { data, options, parsed: await read(data, options) };
}

export async function reimport({ data, options: before }: Imported, changes: ParseOptions): Promise<Imported> {
  const options = { ...before, ...changes };
  return { data, options, parsed: await read(data, options) };
}

/** Replaces an instance's demands by a rule such as `all-pairs`, or with those of a file. */
export async function withDemands(
  instance: Instance,
  source: File | string,
): Promise<Pick<Parsed, "instance" | "notes">> {
  const options = typeof source === "string" ? { demands: source } : { demands: source.name, demandData: source };
  const parsed = await read(JSON.stringify({ ...instance, version: undefined, demands: [] }), options);
  return { instance: { ...instance, demands: parsed.instance.demands }, notes: parsed.notes };
}
