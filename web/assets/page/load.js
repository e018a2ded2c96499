// Loads the parts of the page that follow the first screen.
import { compile, compilePacked } from "../shared/engine.js";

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

/**
 * @param {(part: number) => void} [progress] told many times how much has arrived, from 0 to 1
 * @returns {Promise<WebAssembly.Module>}
 */
export async function loadWasm(progress) {
  const unpacked = (/** @type {number} */ bytes) => progress?.(bytes / Number(ASSETS.wasmBytes));
  if (!globalThis.ncsPackedWasm) {
    try {
      return await compile(new URL(ASSETS.wasm, base), unpacked);
    } catch (error) {
      // A sandboxed frame, or a page on file://, may fetch nothing without CORS, but may load a script.
      if (origin !== "null" && location.protocol !== "file:") throw error;
      await loadScript(ASSETS.packed);
    }
  }
  const text = atob(globalThis.ncsPackedWasm ?? "");
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  return compilePacked(new Blob([packed]).stream(), unpacked);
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
