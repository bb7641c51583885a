// Says which files make up dist/, and how each is made.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { atlas } from "./atlas.mjs";
import { declarations } from "./declarations.mjs";
import { lessonFiles } from "./lessons.mjs";
import { notices } from "./notices.mjs";
import { dist, root } from "./paths.mjs";
import { apiConstants, bundle, bundledFiles, fingerprint } from "./scripts.mjs";
import { singleFile } from "./single-file.mjs";

const source = (path) => readFileSync(join(root, "site", path), "utf8");

/** Returns the JavaScript API's files by name. */
export async function apiFiles(constants) {
  constants ??= await apiConstants();
  return {
    // Not minified: whoever imports it will want to read a stack trace.
    "hopnet.js": await bundle("site/api/index.ts", constants, { minify: false }),
    "hopnet-worker.js": constants.WORKER_SOURCE,
    ...declarations(),
  };
}

/** Returns every file of the site by name, but for hopnet.wasm, which must be in dist/ already. */
export async function siteFiles() {
  const constants = await apiConstants();
  const wasm = readFileSync(join(dist, "hopnet.wasm"));
  const lessons = Object.entries(await lessonFiles());
  const files = {
    ...(await apiFiles(constants)),
    "index.html": source("studio/index.html"),
    "icon.svg": source("studio/icon.svg"),
    "page.css": await bundle("site/studio/page.css"),
    "studio.js": await bundle("site/studio/main.ts", constants),
    "hopnet-embed.js": await bundle("site/embed/main.ts", constants),
    "hopnet-map.json": atlas(),
    "embed.html": source("embed/frame.html"),
    "embed.css": await bundle("site/embed/frame.css"),
    "embed.js": await bundle("site/embed/frame.ts", constants),
    "keep-offline.js": await bundle("site/offline/main.ts", constants),
    ...Object.fromEntries(lessons.map(([name, content]) => [`lessons/${name}`, content])),
  };
  files["third-party-notices.txt"] = notices(bundledFiles);
  files["service-worker.js"] = await serviceWorker({ ...files, "hopnet.wasm": wasm });
  // Not kept for offline use, which would double every first visit's download.
  files["hopnet-offline.html"] = singleFile({
    html: files["index.html"],
    icon: files["icon.svg"],
    css: files["page.css"],
    script: await bundle("site/studio/main.ts", { ...constants, SINGLE_FILE: true }),
    wasm,
    map: files["hopnet-map.json"],
    notices: files["third-party-notices.txt"],
  });
  return files;
}

/** Returns a service worker that keeps exactly these files, types apart. */
export function serviceWorker(files) {
  const integrity = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;
  const kept = Object.entries(files).filter(([name]) => !name.endsWith(".d.ts"));
  const FILES = Object.fromEntries(kept.map(([name, content]) => [name, integrity(content)]));
  const VERSION = fingerprint(JSON.stringify(FILES));
  return bundle("site/offline/service-worker.ts", { FILES, VERSION }, { format: "iife" });
}
