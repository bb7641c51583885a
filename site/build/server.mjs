// A static file server for `./build.sh serve` and the tests. It listens on this machine only.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
  ".txt": "text/plain; charset=utf-8",
};

/**
 * Serves a folder at the path `base`, with extra `headers`. `override(name)` may return any of
 * `{status, type, body}` to change the answer for a file. `requests` lists the names asked for.
 */
export async function serve(folder, { port = 0, base = "/", headers = {}, override } = {}) {
  const requests = [];

  async function answer(address) {
    const path = decodeURIComponent(new URL(address, "http://localhost").pathname);
    const name = path.slice(base.length) + (path.endsWith("/") ? "index.html" : "");
    const file = join(folder, name);
    if (!path.startsWith(base) || !file.startsWith(join(folder, sep))) return { status: 404 };
    requests.push(name);
    const changes = await override?.(name);
    const body = changes?.body ?? (await readFile(file));
    return { status: 200, type: TYPES[extname(name)] ?? "application/octet-stream", body, ...changes };
  }

  const server = createServer(async (request, response) => {
    const {
      status,
      type = TYPES[".txt"],
      body = "Not found",
    } = await answer(request.url).catch(() => ({ status: 404 }));
    response.writeHead(status, { "Content-Type": type, "Cache-Control": "no-cache", ...headers }).end(body);
  });
  await new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    requests,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
