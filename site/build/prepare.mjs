// npm's prepare script, which builds dist/ for an install from git.

import { spawnSync } from "node:child_process";

const env = { ...process.env, HOPNET_DIST: "dist" };
process.exit(spawnSync("bash", ["build.sh"], { env, stdio: "inherit" }).status ?? 1);
