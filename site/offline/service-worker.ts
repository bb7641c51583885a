// Keeps each version of the site whole in a cache of its own, and serves a tab from one cache only.
//
// Old and new files never mix. A version is installed only if every file has the hash it was built with,
// so a half-finished upload installs nothing. A tab that is opened or reloaded gets the newest version,
// and keeps it however many are installed after. An old cache goes once no tab uses it.

declare const self: ServiceWorkerGlobalScope;

/** The site's files and their hashes, from the build. */
declare const FILES: Record<string, string>;
/** A hash of FILES. */
declare const VERSION: string;

// Caches belong to the origin, which may hold several copies of the site.
const { scope } = self.registration;
const prefix = `hopnet ${scope} `;
const newest = prefix + VERSION;

self.addEventListener("install", (event) => event.waitUntil(install()));
// The first visit's page needs the cache too: it starts a new worker after each Stop.
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope)) event.respondWith(answer(event));
});

async function install(): Promise<void> {
  const files = await Promise.all(Object.keys(FILES).map(async (name) => [name, await download(name)] as const));
  const cache = await caches.open(newest);
  await Promise.all(files.map(([name, response]) => cache.put(scope + name, response)));
  await self.skipWaiting();
}

async function download(name: string): Promise<Response> {
  const response = await fetch(scope + name, { cache: "no-cache", integrity: FILES[name] });
  // Some hosts redirect index.html to its folder, and browsers refuse a redirected response for a page.
  return new Response(await response.blob(), response);
}

async function answer({ request, clientId, resultingClientId }: FetchEvent): Promise<Response> {
  const cacheName = request.mode === "navigate" ? await admit(resultingClientId) : await versionOf(clientId);
  const { origin, pathname } = new URL(request.url);
  // The last ending is for hosts that drop the extension from a page's address.
  for (const ending of ["", "index.html", ".html"]) {
    const cached = await caches.match(origin + pathname + ending, { cacheName });
    if (cached) return cached;
  }
  // If the cache has been cleared, step aside, so that the next visit installs afresh.
  if (!(await caches.has(newest))) await self.registration.unregister();
  return fetch(request);
}

/** The versions that are kept, oldest first. */
async function versions(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(prefix));
}

/** A tab belongs to the cache that holds this entry, since a worker's variables do not last. */
function pin(tab: string): string {
  return `${scope}.tabs/${tab}`;
}

/** A tab with no pin was opened while its version was the oldest, as it still is. */
async function versionOf(tab: string): Promise<string> {
  const kept = await versions();
  for (const cacheName of kept.slice(1)) if (await caches.match(pin(tab), { cacheName })) return cacheName;
  return kept[0] ?? newest;
}

/** Gives a new tab the newest version, and drops the older ones that no tab uses. */
async function admit(tab: string): Promise<string> {
  const kept = await versions();
  const older = kept.slice(0, Math.max(0, kept.indexOf(newest)));
  if (older.length > 0) {
    await (await caches.open(newest)).put(pin(tab), new Response());
    const used = await Promise.all((await self.clients.matchAll()).map(({ id }) => versionOf(id)));
    await Promise.all(older.filter((name) => !used.includes(name)).map((name) => caches.delete(name)));
  }
  return newest;
}

export {};
