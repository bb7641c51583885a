import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../test/harness.mjs";

const { renameTables, withKind, withRole, withRule } = await importSource("site/studio/import/roles.ts");

const links = {
  name: "a:b",
  kind: "edges",
  rows: 2,
  columns: ["from", "to", "km", "price"],
  roles: ["source", "target", "cost", "costPerKm", "distance"],
  mapping: { source: "from", target: "to", cost: "price", distance: "km" },
};
const own = (choices) =>
  Object.fromEntries(Object.entries({ ...choices, kind: "edges" }).map(([role, name]) => [`a:b:${role}`, name]));

test("a new role replaces a column's old one, and disturbs no other", () => {
  assert.deepEqual(withRole({}, links, "to", "source"), own({ source: "to", target: "from" }));
  assert.deepEqual(withRole({}, links, "from", ""), own({ source: "", target: "to" }));
  assert.deepEqual(withRole({ cost: "1" }, links, "km", "cost"), own({ cost: "km" }));
  assert.deepEqual(withRole({}, links, "km", "costPerKm"), own({ costPerKm: "km", cost: "", distance: "" }));
});

test("a rule or a kind clears the choices that would overrule it", () => {
  assert.deepEqual(withRule(own({ cost: "km", source: "to" }), "cost", "1"), { ...own({ source: "to" }), cost: "1" });
  assert.deepEqual(withKind({ ...own({ cost: "km" }), delay: "distance" }, links, "nodes"), {
    delay: "distance",
    "a:b:kind": "nodes",
  });
});

test("choices follow a table that is renamed, and go with one that is removed", () => {
  const chosen = { ...own({ cost: "km" }), delay: "distance" };
  const renamed = renameTables(chosen, [links], [{ ...links, name: "c" }]);
  assert.deepEqual(renamed, { "c:cost": "km", "c:kind": "edges", delay: "distance" });
  assert.deepEqual(renameTables(chosen, [links], [{ ...links, columns: ["id"] }]), { delay: "distance" });
});
