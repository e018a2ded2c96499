// Runs the built Worker with a clock that stands still, and kills Go in the middle of a request.
// It prints the status and the instance of each answer. Usage, from the root: node e2e/worker/crash.mjs
import { readFileSync } from "node:fs";

performance.now = () => 1;
Date.now = () => 1e12;
console.error = () => {};

let sabotage = false;
const Instance = WebAssembly.Instance;
/** @type {any} */ (WebAssembly).Instance = class extends Instance {
  /**
   * @param {WebAssembly.Module} module
   * @param {{ gojs: Record<string, Function> }} imports
   */
  constructor(module, imports) {
    const copy = imports.gojs["syscall/js.copyBytesToJS"];
    imports.gojs["syscall/js.copyBytesToJS"] = (/** @type {number} */ stack) => {
      if (sabotage) throw new Error("killed");
      copy(stack);
    };
    super(module, imports);
  }
};

Object.assign(globalThis, { compiled: new WebAssembly.Module(readFileSync("build/worker/worker.wasm")) });
const source = readFileSync("build/worker/worker.js", "utf8").replace(/import (\w+) from"\.\/worker\.wasm"/, "const $1 = compiled");
const worker = (await import(`data:text/javascript,${encodeURIComponent(source)}`)).default;

const body = readFileSync(0);
for (sabotage of [false, false, true, false]) {
  const response = await worker.fetch(
    new Request("http://worker.test/api/solve?solver=exact&gap=0&time-limit=200ms", { method: "POST", body }),
  );
  console.log(response.status, (await response.json()).status, response.headers.get("X-NCS-Instance")?.split(" ")[0]);
}
