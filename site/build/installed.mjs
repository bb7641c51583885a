// Exits with 0 if node_modules holds what package-lock.json asks for. `npm ls` tells too, but takes a second.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.mjs";

const read = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : {});
const wanted = Object.entries(read("package-lock.json").packages).filter(([path, { optional }]) => path && !optional);
process.exitCode = wanted.every(([path, { version }]) => read(`${path}/package.json`).version === version) ? 0 : 1;
