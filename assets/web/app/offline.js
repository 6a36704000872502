// Installs the service worker, which keeps a copy of the site for use offline.

const RETRY_MILLISECONDS = 60_000;

/** Where there can be no worker, as on plain HTTP, all works but for being offline. */
export async function install() {
  try {
    const registration = await navigator.serviceWorker?.register('service-worker.js');
    if (!registration) return;
    // An update fails if the host is in the middle of one, or a cache on the way is stale.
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
