// Starts the Go program.
import "go-wasm-exec";

/**
 * Fetches and compiles WASM, also from a server that sends it with the wrong type.
 * @param {URL | string} url
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compile(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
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
