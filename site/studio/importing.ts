// Reading files into the studio. The formats and every guess about them belong to the Go parser.

import { type Instance, type Parsed, type ParseOptions, parse } from "../api/index.ts";

/** A parsed file, kept so that it can be read again with another choice. */
export interface Imported {
  data: Blob;
  options: ParseOptions;
  parsed: Parsed;
}

export async function importData(source: File | string): Promise<Imported> {
  // A copy, because a File becomes unreadable once it changes on disk.
  const data = new Blob([typeof source === "string" ? source : await source.arrayBuffer()]);
  const options = typeof source === "string" ? {} : { filename: source.name };
  return { data, options, parsed: await parse(data, options) };
}

export async function reimport({ data, options: before }: Imported, changes: ParseOptions): Promise<Imported> {
  const options = { ...before, ...changes };
  return { data, options, parsed: await parse(data, options) };
}

/** Replaces an instance's demands by a rule such as `all-pairs`, or with those of a file. */
export async function withDemands(
  instance: Instance,
  source: File | string,
): Promise<Pick<Parsed, "instance" | "notes">> {
  const options = typeof source === "string" ? { demands: source } : { demands: source.name, demandData: source };
  const parsed = await parse(JSON.stringify({ ...instance, demands: [] }), options);
  return { instance: { ...instance, demands: parsed.instance.demands }, notes: parsed.notes };
}
