// Passes a Worker's requests to the Go handler.
import { run } from "../../web/assets/shared/engine.js";

/** @typedef {{ serve(method: string, url: string, body: Uint8Array): [number, Record<string, string>, Uint8Array<ArrayBuffer>] | Error }} Exports */

/** One byte more than the handler takes, which is enough for it to refuse. */
const keep = 1_000_001;
/** Reading on for a while spares the sender a broken connection in place of the refusal. */
const discard = 16_000_000;
/** WASM memory never shrinks, so a program that has grown this far is replaced. */
const mostMemory = 64 << 20;

/**
 * @param {Request} request
 * @returns {Promise<Uint8Array>} the start of its body
 */
async function readBody(request) {
  const chunks = [];
  const reader = request.body?.getReader();
  for (let length = 0; reader && length < discard; ) {
    const { value } = await reader.read();
    if (!value) break;
    if (length < keep) chunks.push(value);
    length += value.length;
  }
  return new Uint8Array(await new Blob(chunks).slice(0, keep).arrayBuffer());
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

  // Starting and serving never wait, so requests cannot interleave inside Go.
  const start = () => {
    const go = new Go();
    // A timer belongs to one request and dies with it. Go's are only for housekeeping, which the next request resumes.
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
