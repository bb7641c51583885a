// Turns the API's arguments into the text and bytes that Go reads.

import type { FileData, NamedFile } from "./parse-types.ts";
import type { Payload } from "./protocol.ts";

/** Serialises an object, refusing NaN and Infinity, which JSON would silently turn into "not given". */
export function toJSON(value: unknown, name: string): string {
  if (typeof value !== "object" || value === null) {
    const hint = typeof value === "string" && name === "instance" ? "; read a file's text with parse() first" : "";
    throw new TypeError(`${name} must be an object, not ${value === null ? "null" : typeof value}${hint}`);
  }
  if (value instanceof Promise) throw new TypeError(`${name} is a Promise; await it first`);
  const json = JSON.stringify(value);
  if (json.includes("null")) checkFinite(value, name);
  return json;
}

function checkFinite(value: unknown, place: string): void {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new RangeError(`${place} is ${value}; give a finite number, or leave it out`);
  }
  if (typeof value !== "object" || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    checkFinite(item, Array.isArray(value) ? `${place}[${key}]` : `${place}.${key}`);
  }
}

/** Returns a file's text as it is, or its bytes. */
export async function toPayload(data: FileData, name: string): Promise<Payload> {
  if (typeof data === "string") return data;
  // Copied, because posting a view would send the whole buffer behind it.
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
  if (data instanceof ArrayBuffer) return new Uint8Array(data).slice();
  if (data instanceof Blob) return new Uint8Array(await data.arrayBuffer());
  throw new TypeError(`${name} must be a file's text, its bytes or a Blob`);
}

/** Returns a file's name, or "" if it has none, and its content. */
export async function toNamedPayload(file: NamedFile, place: string): Promise<[string, Payload]> {
  const { name, data = file } = Object(file);
  return [String(name ?? ""), await toPayload(data, place)];
}
