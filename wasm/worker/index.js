// The Worker's entry. wrangler.jsonc sends it /api/ only; the rest is static assets.
import { adapt } from "./adapter.js";
import module from "./worker.wasm";

export default { fetch: adapt(module) };
