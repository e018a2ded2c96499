// The foot of a form that runs one job in the background: the button #run, which also cancels, the #status and the progress bar.
import { Jobs } from "./jobs.js";

export const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * @typedef {{ html: string, csv: string, json?: object, summary?: string }} Results the last report of a job
 * @typedef {{ program: WebAssembly.Module, input: Blob }} Job
 */

/**
 * @param {string} kind the job's name in Go
 * @param {() => Promise<Job>} prepare
 * @param {(results: Results) => string} finish shows the results, and returns the status
 * @returns {() => Promise<void>} what starts the job, in place of any that is running
 */
export function jobForm(kind, prepare, finish) {
  const progress = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));
  const label = byId("run").textContent;
  let started = 0;
  /** The number of the job that is running, or 0. */
  let running = 0;

  /**
   * @param {number} job
   * @param {string} status
   * @param {boolean} [failed]
   */
  function show(job, status, failed = false) {
    running = job;
    progress.hidden = !job;
    progress.removeAttribute("value");
    byId("run").textContent = job ? "Cancel" : label;
    Object.assign(byId("status"), { textContent: status, className: failed ? "error" : "" });
    if (!job) jobs.follow(0, {}, () => new Blob());
  }

  const jobs = new Jobs(kind, ({ job, report: encoded = "", failure }) => {
    if (job !== running) return;
    if (failure) return show(0, failure, true);
    const report = JSON.parse(encoded);
    progress.value = report.progress ?? 1;
    if (report.html) show(0, finish(report));
  });

  async function start() {
    const job = ++started;
    show(job, "Running…");
    try {
      const { program, input } = await prepare();
      if (running === job) jobs.follow(job, program, () => input);
    } catch (error) {
      const cause = error instanceof Error ? error.message : error;
      if (running === job) show(0, `The ${kind} could not start: ${cause}. Press ${label} again, or reload the page.`, true);
    }
  }

  byId("run").onclick = () => (running ? show(0, "Cancelled.") : start());
  return start;
}
