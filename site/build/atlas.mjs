// Makes hopnet-map.json from the package world-atlas.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.mjs";
import { bundledFiles } from "./scripts.mjs";

/** The scale of 1:10 million would be four times the download, and 1:110 million too coarse for one country. */
const SOURCE = "node_modules/world-atlas/countries-50m.json";

/** Returns the TopoJSON of land and countries, without the countries' names, which are not drawn. */
export function atlas() {
  bundledFiles.add(SOURCE);
  const world = JSON.parse(readFileSync(join(root, SOURCE), "utf8"));
  return JSON.stringify(world, (key, value) => (key === "properties" || key === "id" ? undefined : value));
}
