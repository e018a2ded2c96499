// Passes a Worker's requests to the Go handler.
import { run } from "../../web/assets/shared/engine.js";

/** @typedef {{ serve(method: string, url: string, body: Uint8Array): [number, Record<string, string>, Uint8Array<ArrayBuffer>] | Error }} Exports */

/** How much of a body goes to Go: one byte over the handler's limit, so that it can tell a body that is too large. */
const mostKept = 1_000_001;
/** A larger body is still read this far, and thrown away. Otherwise the sender would see a broken connection instead of the 413. */
const mostRead = 16_000_000;
/** WASM memory never shrinks, so a program that has grown this far is replaced. */
const mostMemory = 64 << 20;

/**
 * @param {Request} request
 * @returns {Promise<Uint8Array>} the start of its body
 */
async function readBody(request) {
  const chunks = [];
  const reader = request.body?.getReader();
  for (let length = 0; reader && length < mostRead; ) {
    const { value } = await reader.read();
    if (!value) break;
    if (length < mostKept) chunks.push(value);
    length += value.length;
  }
  return new Uint8Array(await new Blob(chunks).slice(0, mostKept).arrayBuffer());
}

/**
 * @param {number} status
 * @param {string} error
 */
const failure = (status, error) => Response.json({ error }, { status, headers: { "Access-Control-Allow-Origin": "*" } });

/**
 * @param {WebAssembly.Module} module
 * @returns {(request: Request) => Promise<Response>}
 */
export function adapt(module) {
  /** The running program. It lasts as long as the isolate does. @type {{ exports: Exports, memory: WebAssembly.Memory } | undefined} */
  let idle;
  let starts = 0;

  // Starting and serving are synchronous, so requests cannot interleave inside Go.
  const start = () => {
    const go = new Go();
    // Go gets no timers: in a Worker, a timer ends with the request that set it.
    // The runtime needs them only for housekeeping, which it takes up again at the next request.
    Object.assign(go.importObject.gojs, { "runtime.scheduleTimeoutEvent": () => {}, "runtime.clearTimeoutEvent": () => {} });
    const instance = new WebAssembly.Instance(module, go.importObject);
    starts++;
    return { exports: /** @type {Exports} */ (run(go, instance)), memory: /** @type {WebAssembly.Memory} */ (instance.exports.mem) };
  };

  return async (request) => {
    const body = await readBody(request);
    try {
      const program = idle ?? start();
      // It is put back only after it has answered, so a crash, or a kill at the CPU limit, means a fresh start.
      idle = undefined;
      const answer = program.exports.serve(request.method, request.url, body);
      if (!answer) throw new Error("the program ended");
      const memory = program.memory.buffer.byteLength;
      if (memory < mostMemory) idle = program;
      if (answer instanceof Error) return failure(400, answer.message);
      const [status, headers, content] = answer;
      return new Response(content.length ? content : null, {
        status,
        headers: { ...headers, "X-NCS-Instance": `starts=${starts} memory=${memory}` },
      });
    } catch (error) {
      console.error(error);
      return failure(500, "the solver stopped unexpectedly, and will start afresh for the next request");
    }
  };
}
