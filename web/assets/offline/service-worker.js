// Keeps one whole release, for when there is no network. With a network, pages always come from there,
// so nobody is held on an old release; and a page names its assets by their hashes, so releases cannot mix.

const worker = /** @type {ServiceWorkerScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
/** One origin may hold several copies of the site, and other people's caches. */
const prefix = `ncs-playground ${folder} `;
const release = prefix + ASSETS.release;
/** Each file of the release, with the hashes that its content may have. */
const hashes = new Map(ASSETS.files.split(" ").map((entry) => [entry.split(":")[0], entry.split(":").slice(1)]));
const files = [...hashes.keys()];
/** How long a page may take to come from the host before the kept copy is shown. */
const patienceMs = 3000;

/**
 * Hosts serve a page with or without ".html", and an index by its folder.
 * @param {string} path
 */
const shortened = (path) => path.replace(/(^|\/)index(\.html)?$/, "$1").replace(/\.html$/, "");
const kept = new Set(files.map(shortened));

/** @param {string} path */
const isHashed = (path) => path.startsWith("assets/");

/**
 * Checks that a response is this release's file, and complete. During an upload, or behind a login, it may be cut off or be another page.
 * @param {string} path
 * @param {Response} response
 */
async function isWhole(path, response) {
  if (!response.ok) return false;
  if (path.endsWith(".html")) {
    // Some hosts add to a page, so its hash proves nothing.
    const page = await response.clone().text();
    const named = page.match(/assets\/[\w.-]+-[0-9a-f]{10}\.[\w.]+/g);
    return page.includes("</html>") && named?.every((file) => kept.has(file));
  }
  const sum = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer()));
  const hex = Array.from(sum, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hashes.get(path)?.some((hash) => hex.startsWith(hash));
}

/**
 * Puts a file into the release's cache. It tries the copies that the browser already has first, and the host last.
 * @param {Cache} cache
 * @param {string} path
 */
async function store(cache, path) {
  const url = folder + path;
  const near = isHashed(path)
    ? [() => caches.match(url), () => fetch(url, { cache: "force-cache" })]
    : [() => fetch(url, { cache: "no-cache" })];
  for (const source of [...near, () => fetch(url, { cache: "reload" })]) {
    const response = await source();
    if (!response || !(await isWhole(path, response).catch(() => false))) continue;
    // A browser will not navigate to a response that remembers a redirect.
    return cache.put(folder + shortened(path), new Response(response.body, response));
  }
  throw new Error(`${path} is missing or cut off, or is not of this release`);
}

/** If this fails, the earlier release stays in charge, and the browser tries again at the next visit. */
async function install() {
  await caches.delete(release); // so that it is the newest, also after going back to an earlier release
  const cache = await caches.open(release);
  // The first file is the playground's WASM. A figure may be waiting for it, so it is fetched before the others.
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
 * @returns {Promise<Response | undefined>} this release's copy, which has been checked, or else another release's
 */
async function keptCopy(request, path) {
  const own = await caches.match(folder + shortened(path), { cacheName: release, ignoreVary: true });
  return own ?? (isHashed(path) ? caches.match(request.url, { ignoreVary: true }) : undefined);
}

/**
 * Fetches with "no-cache". If the host sends no cache headers, a browser would otherwise show its own copy of a page for days.
 * @param {Request} request
 */
async function fromHost(request) {
  const response = await fetch(request, { cache: "no-cache" });
  await response.clone().arrayBuffer(); // a network may hang after the headers too
  return response;
}

/**
 * @param {Request} request
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function fromHostOrElseKept(request, path) {
  const coming = fromHost(request).catch(() => Response.error());
  const response = await Promise.race([coming, new Promise((timeUp) => setTimeout(timeUp, patienceMs))]);
  if (response && response.type !== "error" && response.status < 500) return response;
  return (await keptCopy(request, path)) ?? coming;
}

/**
 * A page that could not use an asset asks again with "reload", or with a query. That must reach the host.
 * @param {Request} request
 * @param {string} path
 */
async function asset(request, path) {
  const wantsFresh = request.cache === "reload" || request.url.includes("?");
  if (!wantsFresh) return (await keptCopy(request, path)) ?? fetch(request);
  const response = await fetch(request).catch(() => Response.error());
  return response.ok ? response : ((await keptCopy(request, path)) ?? response);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(folder)) return;
  const path = request.url.slice(folder.length).replace(/[?#].*/, "");
  if (isHashed(path)) {
    event.respondWith(asset(request, path));
  } else if (kept.has(shortened(path))) {
    event.respondWith(fromHostOrElseKept(request, path));
    if (request.mode === "navigate") event.waitUntil(dropEarlierReleases());
  }
});
