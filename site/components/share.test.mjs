import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { importSource } from "../test/harness.mjs";

const { decodeShare, encodeShare } = await importSource("site/components/share.ts");

const instance = { name: "Łódź 東京 🙂", edges: [{ source: "a", target: "b", cost: 1e-6 }], demands: [] };
const linkTo = (value) => `#v1=${deflateSync(JSON.stringify(value)).toString("base64url")}`;

test("a link gives back its instance and settings", async () => {
  const settings = { method: "paper", timeLimit: 3, seed: 7, paper: { rounds: 2 } };
  assert.deepEqual(await decodeShare(await encodeShare(instance, settings)), { instance, settings });
});

test("a link is of version 2 exactly where its instance uses a planning key", async () => {
  const link = await encodeShare({ ...instance, version: 1, maxDelay: 8 });
  assert.match(link, /^v2=/);
  assert.deepEqual((await decodeShare(link)).instance, { ...instance, version: 2, maxDelay: 8 });
  assert.match(await encodeShare({ ...instance, version: 2 }), /^v1=/);
});

test("a link of version 1 means what it always did, and says what it ignores", async () => {
  const { instance: read, note } = await decodeShare(linkTo({ instance: { ...instance, failures: 3 } }));
  assert.deepEqual(read, instance);
  assert.match(note, /planning keys were ignored/);
});

test("a link made by the documented recipe opens, with defaults for settings that make no sense", async () => {
  const shared = await decodeShare(linkTo({ instance, settings: { method: "toString", timeLimit: "x", seed: 4 } }));
  assert.deepEqual(shared, { instance, settings: { method: "auto", timeLimit: 10, seed: 4 } });
});

test("other fragments are ignored, and bad links are explained", async () => {
  assert.equal(await decodeShare("#section-2"), undefined);
  await assert.rejects(decodeShare("#v3=abc"), /newer Hopnet/);
  for (const link of [
    "#v1=",
    linkTo({ instance }).slice(0, -9),
    linkTo({ instance: { edges: [null], demands: [] } }),
  ]) {
    await assert.rejects(decodeShare(link), /damaged/);
  }
});
