/**
 * Asks the browser to keep the site for use without a network. A framed page leaves that to the page around it,
 * and a course package holds no service worker.
 * @param {string} script the address of any script in assets/
 */
export async function keepOffline(script) {
  try {
    const inPackage = "packed" in document.body.dataset;
    if (top === window && !inPackage) await navigator.serviceWorker.register(new URL("../service-worker.js", script));
  } catch {
    // Plain HTTP, a file and some private windows have no service worker. All else works without one.
  }
}
