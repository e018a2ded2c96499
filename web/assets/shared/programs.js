// Loads scripts and WASM from beside the page's own script, in whatever form the host and the browser allow.
import { compile, compilePacked } from "./engine.js";

/** The address of the page's script. */
export const base = /** @type {HTMLScriptElement} */ (document.currentScript).src;

/** @typedef {"ncsPackedWasm" | "ncsPackedImporter" | "ncsPackedLab" | "ncsPackedCollect"} PackedProgram */

/**
 * @param {string} address
 * @returns {Promise<unknown>} settled when the script has run, or has failed to arrive
 */
function runScript(address) {
  return new Promise((settle) => {
    const script = Object.assign(document.createElement("script"), { src: new URL(address, base).href, onload: settle, onerror: settle });
    document.head.append(script);
  });
}

/**
 * @template {PackedProgram | "ncsECharts" | "ncsPackCourse"} Name
 * @param {string} file
 * @param {Name} global the one that the script sets
 * @returns {Promise<NonNullable<(typeof globalThis)[Name]>>} its value
 */
export async function loadScript(file, global) {
  if (!globalThis[global]) await runScript(file);
  // A cache may hold a cut-off file or an error page from the time of an upload. A new query gets past every cache.
  if (!globalThis[global]) await runScript(`${file}?again=${Date.now()}`);
  const value = globalThis[global];
  if (!value) throw new Error(`${file} did not arrive`);
  return value;
}

/**
 * Loads a WASM program from its .gz file, or else from a larger script with the same bytes. The script is needed because some
 * hosts refuse .gz files, a sandboxed frame or a page on file:// may not fetch them, and a course package leaves them out.
 * @param {string} wasm
 * @param {string} script
 * @param {PackedProgram} global the one that the script sets
 * @param {(bytes: number) => void} [unpacked]
 * @returns {Promise<WebAssembly.Module>}
 */
export async function loadProgram(wasm, script, global, unpacked) {
  const fromScript = async () => {
    const text = atob(await loadScript(script, global));
    const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    return compilePacked(new Blob([packed]).stream(), unpacked);
  };
  if (globalThis[global] || "packed" in document.body.dataset) return fromScript();
  try {
    return await compile(new URL(wasm, base), unpacked);
  } catch (error) {
    return fromScript().catch(() => Promise.reject(error)); // the first failure says more
  }
}
