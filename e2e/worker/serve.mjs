// Runs the bundle that wrangler made in workerd, on loopback, until standard input closes.
// It prints the address. Usage, from the root: node e2e/worker/serve.mjs BUNDLE-FOLDER
import { join } from "node:path";
import { Miniflare } from "miniflare";
import { unstable_getMiniflareWorkerOptions } from "wrangler";

const bundle = process.argv[2];
const { workerOptions } = unstable_getMiniflareWorkerOptions("wrangler.jsonc");
const runtime = new Miniflare({
  host: "127.0.0.1",
  port: 0,
  cf: false, // or it would ask Cloudflare for sample request data
  workers: [{ ...workerOptions, modules: true, modulesRoot: bundle, scriptPath: join(bundle, "worker.js") }],
});
console.log((await runtime.ready).href);
process.stdin.on("end", () => runtime.dispose()).resume();
