// A link that holds an instance in its fragment, which browsers never send to a server:
// `v1=` and then, in base64url, the deflated JSON of a Shared. It is `v2=` for an instance of version 2,
// so that a release that cannot solve it says so.

import type { Instance } from "../api/index.ts";
import type { Settings } from "./model/settings.ts";
import { readInstance, readSettings } from "./model/stored.ts";
import { leastVersion, versioned } from "./model/version.ts";

export interface Shared {
  instance: Instance;
  settings?: Settings;
  /** What reading the link had to leave out. */
  note?: string;
}

/** The most JSON that a link may inflate to, in bytes. */
const MAX_SIZE = 32 * 2 ** 20;

const IGNORED =
  'This link is of version 1, so its planning keys were ignored. To use them, give its instance "version": 2.';

/** Returns the fragment, without its `#`. */
export async function encodeShare(instance: Instance, settings?: Settings): Promise<string> {
  const json = new Blob([JSON.stringify({ instance: versioned(instance), settings })]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `v${leastVersion(instance)}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Returns undefined for a fragment that is not a share link, and rejects for one that cannot be read. */
export async function decodeShare(fragment: string): Promise<Shared | undefined> {
  const [, version, payload] = /^#?v(\d+)=([\w-]*)/.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (version !== "1" && version !== "2")
    throw new Error("This link was made by a newer Hopnet. Reload the page to update.");
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(capped());
    const { instance, settings } = await new Response(inflated).json();
    const shared = { instance: readInstance(instance, Number(version)), settings: settings && readSettings(settings) };
    return leastVersion(instance) === leastVersion(shared.instance) ? shared : { ...shared, note: IGNORED };
  } catch (cause) {
    throw new Error("This link is damaged or was cut short. Ask for it again, or for the file.", { cause });
  }
}

function capped(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_SIZE) throw new Error("too large");
      controller.enqueue(chunk);
    },
  });
}
