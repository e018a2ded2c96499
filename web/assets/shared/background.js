// The background thread: runs one job at a time on the WASM that it is handed.
import { start, unwrap } from "./engine.js";

/** @type {Promise<Engine> | undefined} */
let engine;

self.onmessage = async (/** @type {MessageEvent<{ module: WebAssembly.Module, kind: string, input: Blob }>} */ { data }) => {
  try {
    engine ??= start(data.module);
    const input = new Uint8Array(await data.input.arrayBuffer());
    unwrap((await engine).work(data.kind, input, (report) => postMessage({ report })));
    postMessage({});
  } catch (error) {
    postMessage({ failure: error instanceof Error ? error.message : String(error) });
  }
};
