// ./build.sh test, on a small project with one test of each kind that needs ../shared.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "./paths.mjs";

const files = {
  "go.mod": "module example.com/small\n\ngo 1.24\n",
  "lpsimplex/empty.go": "package lpsimplex\n",
  "solver/internal/empty.go": "package internal\n",
  "tools/wasmbranch/resumetest/empty.go": "package resumetest\n",
  "wasm/main.go": "package main\n\nfunc main() {}\n",
  "solver/data_test.go": `package solver
    import ("os"; "testing")
    func TestData(t *testing.T) {
      text, err := os.ReadFile("../../shared/data")
      if err != nil { t.Skip("../shared/data is absent") }
      if len(text) > 0 { t.Errorf("found %s", text) }
    }
    func TestOther(t *testing.T) { t.Skip("for another reason") }`,
  "site/build/installed.mjs": "",
  "site/data.test.mjs": `import { test } from "node:test";
    test("reads data", { skip: "../shared/data is absent" }, () => {});
    test("other", { skip: "for another reason" }, () => {});`,
};

test("the run ends with what lacked ../shared, also from Go's cache and after the folder has changed", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "hopnet-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  for (const [name, text] of Object.entries(files)) write(`main/${name}`, text);
  for (const name of ["build.sh", "site/build/go-test.mjs", "site/build/skipped.mjs", "site/build/paths.mjs"]) {
    cpSync(join(root, name), join(folder, "main", name));
  }
  const filter = (path) => !path.endsWith("_test.go");
  cpSync(join(root, "tools"), join(folder, "main/tools"), { recursive: true, filter });
  // The first variable would make the inner Node report to this one.
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, HOPNET_DIST: undefined };
  const run = (command, ...args) => spawnSync(command, args, { cwd: join(folder, "main"), env, encoding: "utf8" });
  const check = (...parts) => {
    const { status, stdout } = run("bash", "build.sh", "test", ...parts);
    return { status, stdout, list: stdout.split("lack of ../shared\n")[1].trim().split("\n").sort() };
  };
  const inGo = "example.com/small/solver TestData (../shared/data is absent)";

  assert.deepEqual(check("go", "wasm").list, [`Go under WebAssembly: ${inGo}`, `Go: ${inGo}`]);
  const cached = check("go");
  assert.match(cached.stdout, /solver\s+\(cached\)/);
  assert.deepEqual([cached.status, cached.list], [0, [`Go: ${inGo}`]]);

  write("shared/data", "");
  assert.deepEqual(check("go").list, ["Nothing."]);
  write("shared/data", "a fault");
  const failed = check("go");
  assert.equal(failed.status, 1);
  assert.match(failed.stdout, /found a fault/);

  assert.equal(
    run(process.execPath, "--test", "--test-reporter=./site/build/skipped.mjs", "site/data.test.mjs").stdout,
    "Node: site/data.test.mjs: reads data (../shared/data is absent)\n",
  );
});
