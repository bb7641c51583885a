// Prints the stream of go test -json as go test itself would, and adds the tests that lack ../shared to a list.
// Usage: go test -json PACKAGES | node site/build/go-test.mjs RUNNER LIST

import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { skipLine } from "./skipped.mjs";

const [runner, list] = process.argv.slice(2);

/** What each unfinished test has printed, by its package and name. */
const printed = new Map();

function flush(name) {
  process.stdout.write(printed.get(name) ?? "");
  printed.delete(name);
}

for await (const line of createInterface({ input: process.stdin })) {
  const { Action, Package, Test, Output = "" } = line.startsWith("{") ? JSON.parse(line) : { Output: `${line}\n` };
  const name = `${Package} ${Test}`;
  if (!Test) {
    // A test that hangs or ends the program never reports its own failure.
    if (Action === "fail") for (const each of printed.keys()) if (each.startsWith(`${Package} `)) flush(each);
    if (Output !== "PASS\n") process.stdout.write(Output);
  } else if (Action === "fail") {
    flush(name);
  } else if (Action === "pass" || Action === "skip") {
    if (Action === "skip") appendFileSync(list, skipLine(runner, name, printed.get(name)));
    printed.delete(name);
  } else if (!Output.startsWith("=== ")) {
    printed.set(name, (printed.get(name) ?? "") + Output);
  }
}
