// The steps of ./build.sh that follow the Go build. Usage: node site/build/main.mjs api|site|serve [PORT]

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { dist, root } from "./paths.mjs";
import { apiConstants, bundle } from "./scripts.mjs";
import { serve } from "./server.mjs";

const DEFAULT_PORT = 8080;

const source = (path) => readFileSync(join(root, path), "utf8");

function write(files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dist, name)), { recursive: true });
    writeFileSync(join(dist, name), content);
  }
}

async function buildAPI(constants) {
  write({
    "hopnet.js": await bundle("site/api/index.ts", constants, { minify: false }),
    "hopnet-worker.js": constants.WORKER_SOURCE,
  });
}

async function buildSite(constants) {
  write({
    "index.html": source("site/studio/index.html"),
    "icon.svg": source("site/studio/icon.svg"),
    "page.css": await bundle("site/studio/page.css"),
    "studio.js": await bundle("site/studio/main.ts", constants),
  });
}

async function serveSite(port) {
  const server = await serve(dist, { port: Number(port ?? DEFAULT_PORT) }).catch((error) => {
    if (port || error.code !== "EADDRINUSE") throw error;
    return serve(dist);
  });
  console.log(`Hopnet is at ${server.url} (Ctrl+C stops it)`);
}

const [step, port] = process.argv.slice(2);
try {
  if (step === "serve") {
    await serveSite(port);
  } else {
    const constants = await apiConstants();
    await buildAPI(constants);
    if (step === "site") await buildSite(constants);
  }
} catch (error) {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error.message);
  process.exit(1);
}
