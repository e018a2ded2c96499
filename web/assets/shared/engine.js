// Starts the Go program.
import "go-wasm-exec";

/** @typedef {(bytes: number) => void} Progress told, as the WASM arrives, how many of its bytes are unpacked */

/**
 * Fetches and compiles WASM. The build gzips it, because many hosts would not.
 * After a failure it tries once more, past the caches: they may hold a cut-off file or an error page from the time of an upload.
 * @param {URL | string} url
 * @param {Progress} [progress]
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compile(url, progress) {
  try {
    return await compilePacked(await download(url), progress);
  } catch {
    return compilePacked(await download(url, "reload"), progress);
  }
}

/**
 * @param {URL | string} url
 * @param {RequestCache} [cache]
 */
export async function download(url, cache) {
  const response = await fetch(url, { cache });
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  return response.body;
}

/**
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} packed
 * @param {Progress} [progress]
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compilePacked(packed, progress) {
  const reader = (await unpack(packed, "\0")).getReader();
  const chunks = [];
  let length = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    chunks.push({ at: length, bytes: read.value });
    length += read.value.length;
    progress?.(length);
  }
  const wasm = new Uint8Array(length);
  for (const { at, bytes } of chunks) wasm.set(bytes, at);
  return WebAssembly.compile(wasm);
}

/**
 * Some hosts send a .gz file with Content-Encoding, and then the browser has unpacked it. The first byte tells.
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream
 * @param {string} opening the character that the content starts with
 */
export async function unpack(stream, opening) {
  const [sample, whole] = stream.tee();
  const reader = sample.getReader();
  const first = (await reader.read()).value?.[0];
  reader.cancel().catch(() => {}); // a failure shows in the other branch
  if (first === 0x1f) return whole.pipeThrough(new DecompressionStream("gzip"));
  if (first === opening.charCodeAt(0)) return whole;
  throw new Error("the server sent something else in its place");
}

/**
 * @template [Exports=Engine]
 * @param {WebAssembly.Module} module
 * @returns {Promise<Exports>}
 */
export async function start(module) {
  const go = new Go();
  return /** @type {Exports} */ (run(go, await WebAssembly.instantiate(module, go.importObject)));
}

/**
 * @param {Go} go
 * @param {WebAssembly.Instance} instance
 * @returns {unknown} the functions that the program offers
 */
export function run(go, instance) {
  let exports;
  // Go's main calls this before go.run returns, so several programs in one page cannot mix.
  globalThis.ncsStarted = (offered) => (exports = offered);
  go.run(instance).catch(console.error);
  globalThis.ncsStarted = undefined;
  if (!exports) throw new Error("the program did not start");
  return exports;
}

/**
 * Turns an Error that Go returned into an exception.
 * @template T
 * @param {T | Error} result
 * @returns {T}
 */
export function unwrap(result) {
  if (result instanceof Error) throw result;
  if (result === undefined) throw new Error("the program ended");
  return result;
}
