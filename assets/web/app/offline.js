// Installs the service worker, which keeps a copy of the site for use offline.

const RETRY_MILLISECONDS = 60_000;

/** Where the browser allows no service worker, as on plain HTTP, the site still works online. */
export async function install() {
  try {
    const registration = await navigator.serviceWorker?.register('service-worker.js');
    if (!registration) return;
    // Installing fails if the site is just being published anew, or a cache on the way is stale.
    const retryIfItFails = (worker) => worker?.addEventListener('statechange', () => {
      if (worker.state === 'redundant') setTimeout(retry, RETRY_MILLISECONDS);
    }, { once: true });
    const retry = () => (registration.active ? registration.update().catch(console.warn) : install());
    retryIfItFails(registration.installing);
    registration.addEventListener('updatefound', () => retryIfItFails(registration.installing));
  } catch (error) {
    console.warn(error);
  }
}
