// Keeps a copy of the whole site, and answers from it, so that one visit is enough to work offline.
// A new build changes this file. The browser then installs it, and the visit after that runs it.

/** Every file but the page and this one, with its hash. */
const HASHES = @HASHES@;
const SCOPE = self.registration.scope;
// Other folders of the same host may hold other copies of the site.
const FAMILY = `cordic35 ${SCOPE} `;
const CACHE = FAMILY + '@APP@';

/** Fails unless the host gives this build's own version of the file. */
async function fetchChecked(file) {
  const response = await fetch(file, { cache: 'no-cache', integrity: HASHES[file] });
  if (!response.ok) throw new Error(`${file}: status ${response.status}`);
  const body = await response.blob();
  // Some hosts insert text into HTML, so the page has no hash. Check that it loads this build's program.
  if (file === 'index.html' && !(await body.text()).includes('@APP@/')) throw new Error(`${file} is from another build`);
  // Some hosts redirect index.html to its folder. Browsers refuse a redirected response as a page, so copy it.
  return [file, new Response(body, response)];
}

/** If this fails, the browser keeps the older copy, and tries again later. */
async function copySite() {
  const files = await Promise.all(['index.html', ...Object.keys(HASHES)].map(fetchChecked));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(([file, response]) => cache.put(file, response)));
  await self.skipWaiting();
}

async function forgetOlderCopies() {
  for (const name of await caches.keys()) {
    if (name.startsWith(FAMILY) && name !== CACHE) await caches.delete(name);
  }
  await self.clients.claim();
}

async function answer(request) {
  const address = request.url.split(/[?#]/)[0];
  const copy = await caches.match(address === SCOPE ? 'index.html' : address, { cacheName: CACHE, ignoreVary: true });
  return copy ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(copySite()));
self.addEventListener('activate', (event) => event.waitUntil(forgetOlderCopies()));
self.addEventListener('fetch', (event) => event.respondWith(answer(event.request)));
