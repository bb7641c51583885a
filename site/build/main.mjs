// The steps of ./build.sh that follow the Go build. Usage: node site/build/main.mjs api|site|zip|serve [PORT]

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { dist, root } from "./paths.mjs";
import { serve } from "./server.mjs";
import { apiFiles, siteFiles } from "./site.mjs";

/** An unusual one, since the service worker goes on answering for an address after this server has stopped. */
const DEFAULT_PORT = 4677;

const steps = {
  api: async () => write(dist, await apiFiles()),
  site: async () => write(dist, await siteFiles()),

  // Made from the sources, so that nothing left in dist/ by an older build is shipped.
  async zip() {
    const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const files = { ...(await siteFiles()), "hopnet.wasm": readFileSync(join(dist, "hopnet.wasm")) };
    const entries = Object.entries(files).map(([name, content]) => [`hopnet/${name}`, Buffer.from(content)]);
    const name = `hopnet-${version}-site.zip`;
    write(join(root, "release"), { [name]: zipSync(Object.fromEntries(entries)) });
    console.log(name);
  },

  async serve(port) {
    if (port !== undefined && !/^\d+$/.test(port)) throw new Error(`The port must be a number, not "${port}".`);
    const server = await serve(dist, { port: Number(port ?? DEFAULT_PORT) }).catch((error) => {
      if (port || error.code !== "EADDRINUSE") throw error;
      return serve(dist);
    });
    console.log(`Hopnet is at ${server.url} (Ctrl+C stops it)`);
  },
};

function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

const [step, argument] = process.argv.slice(2);
try {
  await steps[step](argument);
} catch (error) {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error.message);
  process.exit(1);
}
