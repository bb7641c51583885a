// Keeps one whole version of the site in a cache, and serves its pages only from there.
//
// Old and new files never mix: a version is installed only if every file has the hash it was built
// with, so a half-finished upload installs nothing, and it takes over only when no other tab runs the old one.

declare const self: ServiceWorkerGlobalScope;

/** The site's files and their hashes, from the build. */
declare const FILES: Record<string, string>;
/** A hash of FILES. */
declare const VERSION: string;

// Caches belong to the origin, which may hold several copies of the site.
const { scope } = self.registration;
const prefix = `hopnet ${scope} `;
const cacheName = prefix + VERSION;
const hashes = new Map(Object.entries(FILES).map(([name, hash]) => [scope + name, hash]));

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", (event) => event.waitUntil(takeOverIfAlone()));
self.addEventListener("fetch", (event) => {
  const url = fileOf(event.request);
  if (url) event.respondWith(answer(url, event.request));
});

async function install(): Promise<void> {
  const files = await Promise.all([...hashes.keys()].map(async (url) => [url, await download(url)] as const));
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(([url, response]) => cache.put(url, response)));
}

async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: "no-cache", integrity: hashes.get(url) });
  // Some hosts redirect index.html to its folder, and browsers refuse a redirected response for a page.
  return new Response(await response.blob(), response);
}

async function activate(): Promise<void> {
  // A version that began to install meanwhile is filling a cache of its own; it will clear up later.
  if (!self.registration.installing && !self.registration.waiting) {
    const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
    await Promise.all(old.map((name) => caches.delete(name)));
  }
  // The first visit's page needs the cache too: it starts a new worker after each Stop.
  await self.clients.claim();
}

async function takeOverIfAlone(): Promise<void> {
  const tabs = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  if (tabs.filter((tab) => tab.url.startsWith(scope)).length <= 1) await self.skipWaiting();
}

/** Returns the address of the site's file that a request is for, if it is for one. */
function fileOf(request: Request): string | undefined {
  const { origin, pathname } = new URL(request.url);
  const path = origin + pathname;
  // The last is for hosts that drop the extension from a page's address.
  const names = [path, `${path}index.html`, `${path}.html`];
  return request.method === "GET" ? names.find((url) => hashes.has(url)) : undefined;
}

async function answer(url: string, request: Request): Promise<Response> {
  const cached = await caches.match(url, { cacheName });
  if (cached) return cached;
  // The cache has been cleared. Step aside, so that the next visit installs afresh.
  await self.registration.unregister();
  return fetch(request);
}

export {};
