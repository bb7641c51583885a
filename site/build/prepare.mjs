// npm's prepare script, which builds dist/ for an install from git. It is in Node because npm runs scripts in
// cmd.exe on Windows.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.mjs";

const onWindows = process.platform === "win32";

/** The bash of Git for Windows. It is seldom on the PATH, and a bash that is there may be WSL's, which has other tools. */
function gitBash() {
  // Such as C:/Program Files/Git/mingw64/libexec/git-core.
  const programs = spawnSync("git", ["--exec-path"], { encoding: "utf8" }).stdout?.trim();
  const path = programs && join(programs, "../../../bin/bash.exe");
  return path && existsSync(path) ? path : undefined;
}

// build.sh hands paths such as /c/Users to Go and Node, so Git's bash must be left to convert them.
const { MSYS_NO_PATHCONV, MSYS2_ARG_CONV_EXCL, MSYS2_ENV_CONV_EXCL, ...inherited } = process.env;
const env = { ...inherited, HOPNET_DIST: "dist" };
const bash = onWindows ? gitBash() : "bash";
const run = bash && spawnSync(bash, ["build.sh"], { cwd: root, env, stdio: "inherit" });
if (!run || run.error) {
  const which = onWindows ? "the bash that comes with Git for Windows (https://gitforwindows.org/)" : "bash";
  console.error(
    `Installing Hopnet from git builds it, which needs Go and ${which}. That bash was not found.\n` +
      "Install it, or install the tarball that ./build.sh package writes, which needs neither.",
  );
}
process.exit(run?.status ?? 1);
