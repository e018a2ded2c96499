// The teachers' page: sends what was handed in to Go in the background, and shows the table that comes back.
import { Jobs } from "../shared/jobs.js";
import { loadProgram } from "../shared/programs.js";
import { save } from "../shared/save.js";

const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const progress = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));

/** @type {Promise<WebAssembly.Module> | undefined} */
let program;
let started = 0;
/** The number of the job that is running, or 0. */
let running = 0;
let csv = "";

/** Fetches the WASM once, or again if that has failed. */
function load() {
  program ??= loadProgram(ASSETS.wasm, ASSETS.packed, "ncsPackedCollect").catch((error) => {
    program = undefined;
    throw new Error(`the program did not load (${error.message}); try again, or reload the page`);
  });
  return program;
}

/**
 * @param {number} job
 * @param {string} status
 * @param {boolean} [failed]
 */
function show(job, status, failed = false) {
  running = job;
  progress.hidden = !job;
  progress.removeAttribute("value");
  byId("run").textContent = job ? "Cancel" : "Collect";
  Object.assign(byId("status"), { textContent: status, className: failed ? "error" : "" });
  jobs.follow(job, load, request);
}

/** @returns {Blob} the form as collect.Work takes it */
function request() {
  const files = [...(byId("files").files ?? [])];
  const head = { set: byId("set").value, pasted: byId("pasted").value, files: files.map(({ name, size }) => ({ name, bytes: size })) };
  return new Blob([JSON.stringify(head), "\n", ...files]);
}

const jobs = new Jobs("collect", ({ job, report: encoded = "", failure }) => {
  if (job !== running) return;
  if (failure) return show(0, `Nothing was collected: ${failure}.`, true);
  const report = JSON.parse(encoded);
  progress.value = report.progress ?? 1;
  if (!report.html) return;
  csv = report.csv;
  byId("scores").innerHTML = report.html;
  byId("csv").hidden = !byId("scores").querySelector("table");
  show(0, report.summary);
});

/** The last table goes at once, so that it cannot be taken for that of the new links. */
function collect() {
  byId("scores").replaceChildren();
  byId("csv").hidden = true;
  show(++started, "Working out the scores…");
}

function listen() {
  byId("run").onclick = () => (running ? show(0, "Cancelled.") : collect());
  byId("files").onchange = collect;
  byId("csv").onclick = () => save("scores.csv", new Blob([csv], { type: "text/csv" }));
  // Most visitors only read, so the WASM waits until the form is touched.
  byId("collect").addEventListener("focusin", () => load().catch(() => {}), { once: true });
  // A file that is dropped beside the form would otherwise replace the page.
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    byId("files").files = event.dataTransfer.files;
    byId("collect").scrollIntoView({ block: "nearest" });
    collect();
  });
}

if ("packed" in document.body.dataset)
  byId("collect").textContent = "A course package cannot collect links. Use this page on the playground's own site.";
else listen();
