import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { dist } from "../build/paths.mjs";

const { parse } = await import(pathToFileURL(join(dist, "hopnet.js")));

/** A 3-4-5 triangle. */
const PLACES = "id,x,y\na,0,0\nb,3,0\nc,3,4\n";
const TWO_PRICES = "from,to,Cost 2025,Cost 2026\na,b,4,9\nb,c,7,3\n";
const each = ({ instance }, key) => instance.edges.map((edge) => edge[key]);

test("an ambiguous file rejects with its tables and choices, and each choice reads it", async () => {
  const error = await parse(TWO_PRICES).then(assert.fail, (error) => error);
  assert.ok(error instanceof Error);
  assert.match(error.message, /Cost 2025.*Cost 2026/);
  assert.doesNotMatch(error.message, /--/);
  assert.deepEqual(error.tables[0].sample[1], ["b", "c", "7", "3"]);
  const costs = [];
  for (const columns of error.choices) costs.push(each(await parse(TWO_PRICES, { columns }), "cost").join());
  assert.deepEqual(costs, ["4,7", "9,3"]);
  await assert.rejects(
    parse("from,to,cost\na,b,-1\n"),
    ({ tables, choices }) => tables.length === 1 && !choices.length,
  );
});

test("a list of places takes candidate links, rates and demands to a set", async () => {
  const read = await parse(PLACES, { links: "within:4", costPerKm: 10, delayPerKm: 2, demands: "to:a|b" });
  assert.deepEqual([each(read, "cost").join(), each(read, "delay").join(), read.links], ["30,40", "6,8", "within:4"]);
  assert.deepEqual(read.instance.demands, [{ source: "c", target: ["a", "b"] }]);
  const plain = await parse(PLACES);
  assert.deepEqual([plain.links, plain.tables[0].mapping], ["all", { id: "id", x: "x", y: "y" }]);
  assert.doesNotMatch(plain.notes.join(), /--/);
});

test("several files make one network, and their tables are known by the files' names", async () => {
  const roads = "from,to\na,c\n";
  const files = [new File([roads], "roads.csv"), { name: "places.csv", data: gzipSync(PLACES) }];
  const read = await parse(files);
  assert.deepEqual([read.instance.name, each(read, "cost")], ["roads", [5]]);
  assert.equal(read.tables.map(({ name, kind }) => `${name} ${kind}`).join(), "roads.csv edges,places.csv nodes");
  assert.deepEqual(each(await parse(files, { columns: { "places.csv:kind": "unused" } }), "cost"), [1]);
  assert.deepEqual(each(await parse(roads, { nodes: PLACES }), "cost"), [5]);
});

test("bad files and options are named", async () => {
  await assert.rejects(parse([]), /at least one file/);
  await assert.rejects(parse([PLACES, null]), /data\[1\] must be/);
  await assert.rejects(parse(PLACES, { nodes: 3 }), /options\.nodes must be/);
  await assert.rejects(parse(PLACES, { columns: ["cost=x"] }), /options\.columns must be an object of strings/);
  await assert.rejects(parse(PLACES, { columns: { cost: 1 } }), /options\.columns.* must be a string/);
  await assert.rejects(parse(PLACES, { column: {} }), /no option "column".*columns.*nodes/);
});
