// Hopnet installed by someone else: from the npm tarball, a git URL, the site's zip, and as a Go module.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { unzipSync } from "fflate";
import { embed, showsCost } from "./course.mjs";
import { root, serve, useSite } from "./harness.mjs";
import { SQUARE } from "./networks.mjs";

const site = useSite();
const scratch = mkdtempSync(join(tmpdir(), "hopnet-package-"));
const clone = join(scratch, "clone");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** Runs a command, and fails with all that it printed. */
async function run(cwd, command, ...args) {
  const env = {
    ...process.env,
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    GOBIN: join(scratch, "bin"),
  };
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) =>
    assert.fail(`${error.message}\n${error.stdout}`),
  );
  return stdout;
}

function folderOf(name, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, name, file)), { recursive: true });
    writeFileSync(join(scratch, name, file), content);
  }
  return join(scratch, name);
}

// A repository of the working tree as it stands, so that uncommitted changes are tested too.
before(async () => {
  const files = (await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(clone, file));
  await run(clone, "git", "init");
  await run(clone, "git", "add", ".");
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((s) => ["-c", s]);
  await run(clone, "git", ...settings, "commit", "--quiet", "--no-verify", "--message", "Snapshot");
  symlinkSync(join(root, "node_modules"), join(clone, "node_modules"));
  await run(clone, "./build.sh", "package");
});
after(() => rmSync(scratch, { recursive: true }));

async function openFolder(t, folder, path) {
  const server = await serve(folder);
  t.after(server.close);
  return site.open(t, server.url + path);
}

const SOURCES = {
  tarball: join(clone, `release/hopnet-${version}.tgz`),
  "git URL": `git+${pathToFileURL(clone)}`,
};

for (const [kind, source] of Object.entries(SOURCES)) {
  test(`installed from its ${kind}, the package has types and solves in Node and in a page`, async (t) => {
    const app = folderOf(kind, {
      "package.json": '{"name": "app", "type": "module"}',
      "main.js": `import { solve } from "hopnet"; console.log((await solve(${JSON.stringify(SQUARE)})).objective);`,
      "typed.ts": `
        import { type Result, solve } from "hopnet";
        import "hopnet/embed";
        const result: Result = await solve({ edges: [{ source: 1, target: "b", cost: 2 }], demands: [] });
        const net = document.createElement("hop-net");
        net.addEventListener("result", (event) => event.detail.lowerBound < result.lowerBound);
        // @ts-expect-error: there is no such method.
        await solve(net.instance!, { method: "fast" });`,
      "index.html": `<!doctype html><script type="module" src="node_modules/hopnet/dist/hopnet-embed.js"></script>${embed('hops="2" autosolve', SQUARE)}`,
    });
    await run(app, "npm", "install", source);
    assert.equal(await run(app, process.execPath, "main.js"), "3\n");
    await run(app, join(root, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "typed.ts");
    assert.ok(existsSync(join(app, "node_modules/hopnet/dist/third-party-notices.txt")));
    const page = await openFolder(t, app, "");
    await showsCost(page, 5);
    const cost = page.evaluate(async (square) => {
      const { solve } = await import("./node_modules/hopnet/dist/hopnet.js");
      return (await solve(square)).objective;
    }, SQUARE);
    assert.equal(await cost, 3);
  });
}

test("the site's zip unpacks to a studio that solves, with its notices", async (t) => {
  const files = unzipSync(readFileSync(join(clone, `release/hopnet-${version}-site.zip`)));
  for (const name of ["third-party-notices.txt", "hopnet-offline.html", "lessons/index.html"]) {
    assert.ok(files[`hopnet/${name}`], name);
  }
  await showsCost(await openFolder(t, folderOf("site", files), "hopnet/"), ".+");
});

test("the command installs, and another Go module can import solver and lpsimplex", async () => {
  await run(clone, "go", "install", "./solver/cmd/hopnet");
  const app = folderOf("go", {
    "square.json": JSON.stringify(SQUARE),
    "go.sum": readFileSync(join(clone, "go.sum")),
    "main.go": readFileSync(new URL("testdata/importer.go", import.meta.url)),
  });
  assert.equal(JSON.parse(await run(app, join(scratch, "bin/hopnet"), "solve", "square.json", "--json")).objective, 3);
  await run(app, "go", "mod", "init", "example.com/app");
  await run(app, "go", "mod", "edit", "-require=example.com/hopnet@v0.0.0", `-replace=example.com/hopnet=${clone}`);
  assert.equal(await run(app, "go", "run", "-mod=mod", "."), "4 6\n");
});
