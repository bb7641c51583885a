// Writes the types of the two public scripts, one file each.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./paths.mjs";

const SOURCES = {
  "hopnet.d.ts": ["api/index", "api/types", "api/parse-types", "api/paper-types"],
  "hopnet-embed.d.ts": ["embed/types"],
};

/** Returns the declaration files by name. */
export function declarations() {
  const out = mkdtempSync(join(tmpdir(), "hopnet-types-"));
  try {
    const entries = Object.values(SOURCES).map(([entry]) => `site/${entry}.ts`);
    const flags = "--ignoreConfig --noCheck --declaration --emitDeclarationOnly --rootDir site".split(" ");
    execFileSync(join(root, "node_modules/.bin/tsc"), [...flags, "--outDir", out, ...entries], {
      cwd: root,
      stdio: "inherit",
    });
    const read = (name) =>
      readFileSync(join(out, `${name}.d.ts`), "utf8")
        .replace(/^(import|export) type .* from "\.\/.*";\n/gm, "")
        .replace('"../api/index.ts"', '"./hopnet.js"');
    return Object.fromEntries(Object.entries(SOURCES).map(([file, names]) => [file, names.map(read).join("\n")]));
  } finally {
    rmSync(out, { recursive: true });
  }
}
