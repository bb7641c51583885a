// Bundles the TypeScript.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, transformSync } from "esbuild";
import { dist, root } from "./paths.mjs";

/** Runs the go command in the checkout and returns what it prints. */
export function go(args, env = {}) {
  return execFileSync("go", args, { cwd: root, encoding: "utf8", env: { ...process.env, ...env } }).trim();
}

/** A short hash, for telling versions apart. */
export function fingerprint(text) {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** The source files of everything bundled so far, from which the third-party notices are drawn. */
export const bundledFiles = new Set();

/** Minifies the css`…` templates, which to esbuild are only strings. Those with values or escapes are left alone. */
const minifyStyles = {
  name: "minify-styles",
  setup(bundler) {
    const minified = (_, rules) => `css\`${transformSync(rules, { loader: "css", minify: true }).code.trim()}\``;
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: "ts",
      contents: readFileSync(path, "utf8").replace(/(?<=[\s[])css`([^`$\\]*)`/g, minified),
    }));
  },
};

/** Returns the bundle of an entry file. `constants` are those declared in site/api/build.d.ts and the like. */
export async function bundle(entry, constants = {}, options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    legalComments: "none",
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    alias: { "d3-color": "./site/build/no-color.mjs" },
    plugins: [minifyStyles],
    write: false,
    metafile: true,
    ...options,
  });
  for (const output of Object.values(metafile.outputs)) {
    for (const [file, { bytesInOutput }] of Object.entries(output.inputs)) if (bytesInOutput) bundledFiles.add(file);
  }
  return outputFiles[0].text;
}

/**
 * Builds the worker and returns the constants that tie a script to it and to dist/hopnet.wasm.
 * Go's runtime glue must match the compiler, so it is taken from the toolchain and checked against the module.
 */
export async function apiConstants() {
  const wasm = join(dist, "hopnet.wasm");
  if (!existsSync(wasm)) throw new Error(`${wasm} is missing: run ./build.sh first.`);
  const [goRoot, goVersion] = go(["env", "GOROOT", "GOVERSION"]).split("\n");
  const [producers] = WebAssembly.Module.customSections(new WebAssembly.Module(readFileSync(wasm)), "producers");
  if (!Buffer.from(producers).includes(goVersion)) {
    throw new Error(`${wasm} was not built by ${goVersion}: run ./build.sh to rebuild it.`);
  }
  const options = { format: "iife", inject: [join(goRoot, "lib/wasm/wasm_exec.js")] };
  const WORKER_ID = fingerprint(await bundle("site/api/worker.ts", {}, options));
  const WORKER_SOURCE = await bundle("site/api/worker.ts", { WORKER_ID }, options);
  return { WASM_ID: go(["tool", "buildid", wasm]), WORKER_ID, WORKER_SOURCE, SINGLE_FILE: false };
}
