// Loads the parts of the page that follow the first screen.
import { compile, compilePacked, download, unpack } from "../shared/engine.js";

/** The address of the page's script. */
export const base = /** @type {HTMLScriptElement} */ (document.currentScript).src;

/**
 * @param {string} name
 * @returns {Promise<void>}
 */
export function loadScript(name) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL(name, base).href;
    script.onload = () => resolve();
    script.onerror = () => reject(new Error(`${name} did not arrive`));
    document.head.append(script);
  });
}

/**
 * A page takes only the recordings that it lists, so never one of another release.
 * @param {string} [name] none for the playground's opening
 * @returns {Promise<Recording | undefined>} nothing if it cannot be had; the page then waits for Go
 */
export async function loadRecording(name) {
  const listed = document.body.dataset.recordings?.split(" ") ?? [];
  const file = listed.find((candidate) => !name || candidate === name);
  try {
    return file && (await new Response(await unpack(await download(new URL(file, base)), "{")).json());
  } catch {
    return undefined;
  }
}

/**
 * @param {(part: number) => void} [progress] told many times how much has arrived, from 0 to 1
 * @returns {Promise<WebAssembly.Module>}
 */
export function loadWasm(progress) {
  return loadProgram(ASSETS.wasm, ASSETS.packed, "ncsPackedWasm", (bytes) => progress?.(bytes / Number(ASSETS.wasmBytes)));
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let importer;

/** @returns {Promise<WebAssembly.Module>} the program that reads files; after a failure it is asked for anew */
export function loadImporter() {
  importer ??= loadProgram(ASSETS.importer, ASSETS.importerJS, "ncsPackedImporter").catch((error) => {
    importer = undefined;
    throw new Error(`the reader of files could not be loaded (${error.message}); try again`);
  });
  return importer;
}

/**
 * @param {string} wasm
 * @param {string} script the same program as a script, which sets the global
 * @param {"ncsPackedWasm" | "ncsPackedImporter"} global
 * @param {(bytes: number) => void} [unpacked]
 */
async function loadProgram(wasm, script, global, unpacked) {
  if (!globalThis[global]) {
    try {
      return await compile(new URL(wasm, base), unpacked);
    } catch (error) {
      // A sandboxed frame, or a page on file://, may fetch nothing without CORS, but may load a script.
      if (origin !== "null" && location.protocol !== "file:") throw error;
      await loadScript(script);
    }
  }
  const text = atob(globalThis[global] ?? "");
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
