// The solver alone, as an ES module for pages and Node. ncs-solver.d.ts documents it.
import { compile, compilePacked, start, unwrap } from "../shared/engine.js";

/** @typedef {Record<string, (...args: string[]) => string | Error>} Exports */

/** @type {Promise<Exports> | undefined} */
let started;

/** @returns {Promise<Exports>} */
async function load() {
  const url = new URL(ASSETS.wasm, import.meta.url);
  if (url.protocol !== "file:") return start(await compile(url));
  const { readFile } = await import("node:fs/promises");
  return start(await compilePacked(new Blob([new Uint8Array(await readFile(url))]).stream()));
}

/**
 * @param {string} name
 * @param {object | string} scenario
 * @param {object} options
 */
async function call(name, scenario, options) {
  started ??= load().catch((error) => {
    started = undefined; // the next call tries again
    throw error;
  });
  const words = Object.entries(options).flatMap(([option, value]) => (value == null ? [] : [option, String(value)]));
  // JSON would turn NaN into null, and null means "not given". As text it gets a message instead.
  const file =
    typeof scenario === "string"
      ? scenario
      : JSON.stringify(scenario ?? null, (_, v) => (typeof v === "number" && !Number.isFinite(v) ? String(v) : v));
  return JSON.parse(unwrap((await started)[name](file, ...words)));
}

/** @type {typeof import("./ncs-solver").solve} */
export const solve = (scenario, options = {}) => call("solve", scenario, options);

/** @type {typeof import("./ncs-solver").pareto} */
export const pareto = (scenario, options = {}) => call("pareto", scenario, options);

/** @type {typeof import("./ncs-solver").exportLP} */
export const exportLP = (scenario) => call("exportLP", scenario, {});
