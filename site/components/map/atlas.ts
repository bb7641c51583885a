// Fetches Natural Earth's land and borders, once, when the first map is drawn.

import type { GeoPermissibleObjects } from "d3-geo";
import { feature, mesh } from "topojson-client";

export interface Atlas {
  land: GeoPermissibleObjects;
  borders: GeoPermissibleObjects;
}

/** How long to wait for the file, in ms. An export waits for it, and then goes without. */
const PATIENCE = 20_000;

let loading: Promise<Atlas | undefined> | undefined;

/** Gives nothing where the file cannot be had. A failure is not remembered, so the next call tries again. */
export function loadAtlas(): Promise<Atlas | undefined> {
  loading ??= read().catch(() => {
    loading = undefined;
    return undefined;
  });
  return loading;
}

async function read(): Promise<Atlas> {
  const response = SINGLE_FILE
    ? fromPage()
    : await fetch(new URL("./hopnet-map.json", import.meta.url), { signal: AbortSignal.timeout(PATIENCE) });
  const world = await response.json();
  return { land: feature(world, world.objects.land), borders: mesh(world, world.objects.countries, (a, b) => a !== b) };
}

/** The single file carries it gzipped, as base64. */
function fromPage(): Response {
  const bytes = Uint8Array.from(atob(document.getElementById("hopnet-map")?.textContent ?? ""), (c) => c.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}
