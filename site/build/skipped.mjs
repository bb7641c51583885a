// Notes the tests that were skipped for lack of ../shared, one to a line, for ./build.sh to list at its end.
// The default export is a reporter for node --test, and go-test.mjs reads Go's tests.

import { relative } from "node:path";
import { root } from "./paths.mjs";

/** The line for a skipped test, or "" if `message` gives another reason. */
export function skipLine(runner, name, message) {
  const [reason] = /\.\.\/shared\S* is absent/.exec(message) ?? [];
  return reason ? `${runner}: ${name} (${reason})\n` : "";
}

export default async function* report(events) {
  for await (const { type, data } of events) {
    if (type === "test:pass" && data.skip)
      yield skipLine("Node", `${relative(root, data.file)}: ${data.name}`, data.skip);
  }
}
