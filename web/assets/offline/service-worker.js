// Keeps one whole release, for when there is no network. With a network, pages always come from there,
// so nobody is held on an old release; and a page names its assets by their hashes, so releases cannot mix.

const worker = /** @type {ServiceWorkerScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
/** One origin may hold several copies of the site, and other people's caches. */
const prefix = `ncs-playground ${folder} `;
const release = prefix + ASSETS.release;
const files = ASSETS.files.split(" ");

/**
 * Hosts serve a page with or without ".html", and an index by its folder.
 * @param {string} path
 */
const shortened = (path) => path.replace(/(^|\/)index(\.html)?$/, "$1").replace(/\.html$/, "");
const kept = new Set(files.map(shortened));

/** @param {string} path */
const isHashed = (path) => path.startsWith("assets/");

/**
 * @param {Cache} cache
 * @param {string} path
 */
async function store(cache, path) {
  const earlier = isHashed(path) && (await caches.match(folder + path));
  const response = earlier || (await fetch(folder + path, { cache: isHashed(path) ? "force-cache" : "no-cache" }));
  if (!response.ok) throw new Error(`${path}: the server answered ${response.status}`);
  if (path.endsWith(".html")) {
    // While a release is being uploaded, or behind a login, some other page may come in its place.
    const named = (await response.clone().text()).match(/assets\/[\w.-]+-[0-9a-f]{10}\.[\w.]+/g);
    if (!named?.every((asset) => kept.has(asset))) throw new Error(`${path} is not of this release`);
  } else if (response.headers.get("Content-Type")?.startsWith("text/html")) {
    throw new Error(`${path}: the server sent a page in its place`);
  }
  // A browser will not navigate to a response that remembers a redirect.
  await cache.put(folder + shortened(path), new Response(response.body, response));
}

/** If this fails, the earlier release stays in charge, and the browser tries again at the next visit. */
async function install() {
  await caches.delete(release); // so that it is the newest, also after going back to an earlier release
  const cache = await caches.open(release);
  // A figure may be waiting for the first file, which therefore gets the link to itself.
  await store(cache, files[0]);
  await Promise.all(files.slice(1).map((path) => store(cache, path)));
  await worker.skipWaiting();
}

/** An open tab may yet ask for an asset of its own release, so the earlier ones go only when there is none. */
async function dropEarlierReleases() {
  const names = await caches.keys();
  if (!names.includes(release) || (await worker.clients.matchAll()).length > 0) return;
  for (const name of names.slice(0, names.indexOf(release))) if (name.startsWith(prefix)) await caches.delete(name);
}

/**
 * @param {Request} request
 * @param {string} path
 */
async function fromNetworkOrElseKept(request, path) {
  const response = await fetch(request).catch(() => Response.error());
  if (response.type !== "error" && response.status < 500) return response;
  return (await caches.match(folder + shortened(path), { cacheName: release, ignoreVary: true })) ?? response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(folder)) return;
  const path = request.url.slice(folder.length).replace(/[?#].*/, "");
  if (isHashed(path)) {
    event.respondWith(caches.match(request.url, { ignoreVary: true }).then((found) => found ?? fetch(request)));
  } else if (kept.has(shortened(path))) {
    event.respondWith(fromNetworkOrElseKept(request, path));
    if (request.mode === "navigate") event.waitUntil(dropEarlierReleases());
  }
});
