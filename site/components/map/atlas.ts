// Fetches Natural Earth's land and borders, once, when the first map is drawn.

import type { GeoPermissibleObjects } from "d3-geo";
import { feature, mesh } from "topojson-client";
import { embeddedFile } from "../../api/embedded.ts";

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
    ? embeddedFile("hopnet-map")
    : await fetch(new URL("./hopnet-map.json", import.meta.url), { signal: AbortSignal.timeout(PATIENCE) });
  const world = await response.json();
  return { land: feature(world, world.objects.land), borders: mesh(world, world.objects.countries, (a, b) => a !== b) };
}
