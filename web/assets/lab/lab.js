// The lab page: sends the form to a study in the background, and shows what Go makes of it.
import { Jobs } from "../shared/jobs.js";
import { loadProgram } from "../shared/programs.js";
import { save } from "../shared/save.js";

const load = () => loadProgram(ASSETS.wasm, ASSETS.packed, "ncsPackedLab");
/** Fetched at once: by the time that Run is pressed, the host may have a newer release, and this file no more. */
const early = load().catch(() => undefined);
const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const progress = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));

/** @type {WebAssembly.Module} */
let module;
let started = 0;
/** The number of the study that is running, or 0. */
let running = 0;
/** @type {{ csv?: string, json?: object }} */
let latest = {};

/**
 * @param {number} job
 * @param {string} status
 * @param {boolean} [failed]
 */
function show(job, status, failed = false) {
  running = job;
  progress.hidden = !job;
  progress.removeAttribute("value");
  byId("run").textContent = job ? "Cancel" : "Run";
  Object.assign(byId("status"), { textContent: status, className: failed ? "error" : "" });
  if (!job) jobs.follow(0, module, () => new Blob());
}

const jobs = new Jobs("study", ({ job, report: encoded = "", failure }) => {
  if (job !== running) return;
  if (failure) return show(0, failure, true);
  const report = JSON.parse(encoded);
  progress.value = report.progress ?? 1;
  if (!report.html) return;
  latest = report;
  byId("results").innerHTML = report.html;
  byId("csv").hidden = byId("json").hidden = false;
  show(0, "Done. The results are below.");
});

/**
 * @param {Blob} file
 * @returns {Promise<string>} its bytes in base64
 */
async function encode(file) {
  return btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
}

async function run() {
  if (running) return show(0, "Cancelled.");
  const job = ++started;
  show(job, "Running…");
  try {
    const fields = Object.fromEntries(["source", "instances", "components", "connections", "seed"].map((id) => [id, byId(id).value]));
    const chosen = byId("file").files?.[0];
    const request = JSON.stringify({
      ...fields,
      timing: byId("timing").checked ? "on" : "",
      link: location.hash,
      file: chosen && (await encode(chosen)),
    });
    module ??= (await early) ?? (await load());
    if (running === job) jobs.follow(job, module, () => new Blob([request]));
  } catch (error) {
    show(0, `The study could not start: ${error instanceof Error ? error.message : error}. Press Run again, or reload the page.`, true);
  }
}

function showSource() {
  for (const part of document.querySelectorAll("[data-for]"))
    part.toggleAttribute("hidden", part.getAttribute("data-for") !== byId("source").value);
}

byId("run").onclick = run;
byId("study").onkeydown = ({ key, target }) =>
  key === "Enter" && target instanceof HTMLInputElement && target.type === "text" && !running ? run() : undefined;
byId("source").onchange = showSource;
byId("csv").onclick = () => save("study.csv", new Blob([latest.csv ?? ""], { type: "text/csv" }));
byId("json").onclick = () => save("study.json", new Blob([JSON.stringify(latest.json)], { type: "application/json" }));
showSource();
