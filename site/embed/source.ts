// Finds the instance that a <hop-net> names.

import { toJSON } from "../api/encode.ts";
import { type Instance, type NodeId, type ParseOptions, parse } from "../api/index.ts";
import { messageOf } from "../components/base/element.ts";
import { readInstance } from "../components/model/stored.ts";
import { leastVersion } from "../components/model/version.ts";
import { examples, findExample } from "../examples/index.ts";

export interface Loaded {
  instance: Instance;
  /** What reading the file had to guess. */
  notes: string[];
}

/** Loads, by rank: the instance given by script, `src`, `example`, or a child script element. */
export async function load(element: Element, given: Instance<NodeId> | undefined): Promise<Loaded> {
  const [src, example, costField, demands] = ["src", "example", "cost-field", "demands"].map(
    (name) => element.getAttribute(name) || undefined,
  );
  if (given) return read(toJSON(given, "instance"), {});
  if (src) {
    const filename = new URL(src, element.baseURI).pathname.split("/").pop();
    return read(await download(src), { filename, costField, demands });
  }
  if (example) {
    const found = findExample(example);
    if (found) return read(JSON.stringify(found.instance), { demands });
    throw new Error(`There is no example "${example}". Choose from: ${examples.map(({ id }) => id).join(", ")}.`);
  }
  // The element may be defined before the parser has reached its children.
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
  }
  const script = element.querySelector(':scope > script[type="application/json"]');
  if (script) return read(script.textContent, { costField, demands });
  throw new Error('Give <hop-net> a src, an example, or a child <script type="application/json">.');
}

async function download(src: string): Promise<Uint8Array> {
  try {
    const response = await fetch(src);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    const advice = "Check the address. A file on another origin must be served with CORS.";
    throw new Error(`${src} could not be loaded (${messageOf(cause)}). ${advice}`, { cause });
  }
}

async function read(data: string | Uint8Array, options: ParseOptions): Promise<Loaded> {
  const instance = options.costField || options.demands ? undefined : readyToDraw(data);
  return instance ? { instance, notes: [] } : parse(data, options);
}

/** Hopnet's own JSON, with every node placed, is drawn without waiting for the solver's download. */
function readyToDraw(data: string | Uint8Array): Instance | undefined {
  try {
    const text = typeof data === "string" ? data : new TextDecoder("utf-8", { fatal: true }).decode(data);
    const written = JSON.parse(text);
    const instance = readInstance(written);
    // The parser has a note for planning keys that version 1 ignores.
    if (leastVersion(written) !== leastVersion(instance)) return undefined;
    const placed = new Set(
      instance.nodes?.filter(({ x, y }) => x !== undefined && y !== undefined).map(({ id }) => id),
    );
    const complete =
      placed.size === instance.nodes?.length &&
      instance.edges.every(({ source, target }) => placed.has(source) && placed.has(target));
    return complete ? instance : undefined;
  } catch {
    // Whatever it is, the parser will read it or name the fault.
    return undefined;
  }
}
