// What is shipped: its size, and the notices that go with it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { dist, root } from "./paths.mjs";

const read = (name) => readFileSync(join(dist, name));
const gzipped = (names) => names.reduce((sum, name) => sum + gzipSync(read(name)).length, 0);

test("the module is at most 2.4 MB gzipped", (t) => {
  const size = gzipped(["hopnet.wasm"]);
  t.diagnostic(`${size} bytes`);
  assert.ok(size <= 2_400_000, `${size} bytes`);
});

for (const page of ["index.html", "embed.html", "lessons/rounding.html"]) {
  test(`the scripts of ${page} are at most 150 kB gzipped`, (t) => {
    const scripts = [...String(read(page)).matchAll(/<script [^>]*src="(.*?)"/g)].map(([, src]) =>
      join(page, "..", src),
    );
    assert.ok(scripts.length > 0);
    const size = gzipped([...scripts, "hopnet-worker.js", "service-worker.js"]);
    t.diagnostic(`${size} bytes`);
    assert.ok(size <= 150_000, `${size} bytes`);
  });
}

test("the npm package holds every file that its scripts load", () => {
  const { files } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const loaded = [...String(read("hopnet-embed.js")).matchAll(/new URL\("\.\/(.*?)"/g)].map(([, name]) => name);
  assert.ok(loaded.includes("hopnet-map.json"));
  for (const name of loaded) assert.ok(files.includes(`dist/${name}`), name);
});

test("the notices cover Go, its modules and the bundled packages, and no build tool", () => {
  const notices = String(read("third-party-notices.txt"));
  for (const name of [
    "The Go runtime",
    "golang.org/x/text",
    "lit-html",
    "d3-zoom",
    "d3-geo",
    "topojson-client",
    "world-atlas",
  ]) {
    assert.match(notices, new RegExp(`^${name} .*\\n=+\\n[^=]*Copyright`, "m"));
  }
  assert.match(notices, /^@fontsource\/stix-two-math .*\n=+\n[^=]*SIL Open Font License/m);
  assert.match(notices, /^Natural Earth .*\n=+\n[^=]*public domain/m);
  assert.doesNotMatch(notices, /^(esbuild|typescript|highs) /m);
  assert.ok(String(read("hopnet-offline.html")).includes(notices));
});
