// Loads the parts of the page that follow the first screen.
import { download, unpack } from "../shared/engine.js";
import { base, loadProgram, loadScript } from "../shared/programs.js";

export { base };

/**
 * Loads a recording, but only one that the page's HTML lists. So it never gets one from another release.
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

/** @returns {Promise<void>} */
export async function loadCharts() {
  await loadScript(ASSETS.charts, "ncsECharts");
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
