// Loads the parts of the page that follow the first screen.
import { compile } from "./engine.js";

const base = /** @type {HTMLScriptElement} */ (document.currentScript).src;

/**
 * @param {string} name
 * @returns {Promise<void>}
 */
function loadScript(name) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL(name, base).href;
    script.onload = () => resolve();
    script.onerror = () => reject(new Error(`${name} did not arrive`));
    document.head.append(script);
  });
}

/** @returns {Promise<WebAssembly.Module>} */
export function loadWasm() {
  return compile(new URL(ASSETS.wasm, base));
}

/** @returns {Promise<void>} */
export async function loadCharts() {
  if (!globalThis.ncsECharts) await loadScript(ASSETS.charts);
}

/**
 * Says that something failed, and offers to try again.
 * @param {string} what
 * @param {unknown} error
 * @param {() => void} retry
 */
export function showFailure(what, error, retry) {
  const box = /** @type {HTMLElement} */ (document.getElementById("loader"));
  const button = document.createElement("button");
  button.textContent = "Retry";
  button.onclick = () => {
    box.hidden = true;
    retry();
  };
  box.replaceChildren(`${what}: ${error instanceof Error ? error.message : error}. `, button);
  box.hidden = false;
}
