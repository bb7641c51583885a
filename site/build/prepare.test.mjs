// How the prepare script finds bash. Windows is only imitated here, by its name and the layout of Git's folder.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "./paths.mjs";

/** Runs the script with only these shell scripts installed, of which those in path/ are on the PATH. */
function prepare(t, platform, programs) {
  const folder = mkdtempSync(join(tmpdir(), "hopnet-prepare-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const [name, script] of Object.entries(programs)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
  }
  const imitate = `data:text/javascript,import "node:child_process"; Object.defineProperty(process, "platform", { value: "${platform}" })`;
  const env = { PATH: join(folder, "path"), FOLDER: folder, MSYS_NO_PATHCONV: "1" };
  const script = join(root, "site/build/prepare.mjs");
  return spawnSync(process.execPath, ["--import", imitate, script], { env, encoding: "utf8" });
}

const WINDOWS = { "path/git": 'echo "$FOLDER/Program Files/Git/mingw64/libexec/git-core"', "path/bash": "echo WSL" };

test("on Windows it runs Git's bash, not the PATH's, and passes on its status", (t) => {
  const bash = 'echo "$1 into $HOPNET_DIST$MSYS_NO_PATHCONV"; exit 3';
  const { stdout, status } = prepare(t, "win32", { ...WINDOWS, "Program Files/Git/bin/bash.exe": bash });
  assert.deepEqual([stdout, status], ["build.sh into dist\n", 3]);
});

test("without bash it says what it needs", (t) => {
  for (const [platform, programs, message] of [
    ["win32", WINDOWS, /needs Go and the bash that comes with Git for Windows.*tarball/s],
    ["win32", {}, /Git for Windows/],
    ["linux", {}, /needs Go and bash.*tarball/s],
  ]) {
    const { stderr, status } = prepare(t, platform, programs);
    assert.match(stderr, message);
    assert.equal(status, 1);
  }
});
