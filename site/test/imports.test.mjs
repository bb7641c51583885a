// The shape of the site's source. A bundler drops imports of types, so they are read from the text.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../build/paths.mjs";

const site = join(root, "site");

function importsOf(file) {
  const found = readFileSync(join(site, file), "utf8").matchAll(/\b(?:from|import)[ (]"(\.\.?\/[^"]+)"/g);
  return [...found].map(([, path]) => join(file, "..", path));
}

test("no module imports itself through others, not even for a type", () => {
  const files = readdirSync(site, { recursive: true }).filter((name) => /\.(ts|mjs)$/.test(name));
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  assert.ok(imports.get("components/graph/keyboard.ts").includes("components/graph/drawing.ts"), "types count");
  const finished = new Set();
  const visit = (file, path) => {
    assert.ok(!path.includes(file), [...path.slice(path.indexOf(file)), file].join(" → "));
    if (finished.has(file)) return;
    for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
    finished.add(file);
  };
  for (const file of files) visit(file, []);
});
