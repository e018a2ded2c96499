// The page's script: sends actions to Go, and does what Go answers.
import { drawCharts, startCharts } from "./charts.js";
import { listenForDrags } from "./drag.js";
import { start, unwrap } from "./engine.js";
import { listenForFiles } from "./files.js";
import { listenForInput } from "./input.js";
import { Jobs } from "./jobs.js";
import { listenForKeys } from "./keys.js";
import { loadCharts, loadWasm, showFailure } from "./load.js";
import { patch, patchBlocks } from "./patch.js";

/** @type {Engine | undefined} */
let engine;
/** @type {WebAssembly.Module} */
let module;
/**
 * Actions wait here until Go has started, and while an earlier one is being drawn.
 * @type {Action[]}
 */
const queue = [{ type: "start" }];
let busy = false;
let timer = 0;
const comparisons = new Jobs("compare", dispatch);

/** @type {Dispatch} */
function dispatch(action) {
  queue.push(action);
  drain();
}

/** @type {Ask} */
function ask(question) {
  return engine ? unwrap(engine.ask(JSON.stringify(question))) : "";
}

function drain() {
  if (!engine || busy) return;
  busy = true;
  try {
    for (let action = queue.shift(); action; action = queue.shift()) {
      const [update, patches] = unwrap(engine.handle(JSON.stringify(action)));
      for (const [id, html] of patches) patch(id, html);
      carryOut(JSON.parse(update), action);
    }
  } catch (error) {
    showFailure("The playground has stopped", error, () => location.reload());
    throw error;
  } finally {
    busy = false;
  }
}

/**
 * @param {Update} update
 * @param {Action} action
 */
function carryOut(update, action) {
  patchBlocks(update);
  if (update.charts) drawCharts(update.charts);
  comparisons.follow(update.compareJob, module, () => new Blob([ask({ type: "scenario" })]), 200);
  if (update.focus) document.getElementById(update.focus)?.focus();
  if (update.announce) /** @type {HTMLElement} */ (document.getElementById("announcer")).textContent = update.announce;
  if (!update.tickMs || action.type === "tick" || action.type === "speed") {
    clearTimeout(timer);
    timer = 0;
  }
  if (update.tickMs && !timer) timer = window.setTimeout(dispatch, update.tickMs, { type: "tick" });
}

async function boot() {
  const charts = loadCharts().then(() => startCharts(dispatch, ask));
  charts.catch(() => {}); // reported below, after the more serious failure
  try {
    module ??= await loadWasm();
    engine ??= await start(module);
  } catch (error) {
    showFailure("The solver (WebAssembly) could not be loaded", error, boot);
    return;
  }
  drain();
  await charts.catch((error) => showFailure("The charts could not be loaded", error, boot));
  document.documentElement.dataset.ready = "";
}

listenForInput(dispatch);
listenForKeys(dispatch);
listenForDrags(dispatch);
listenForFiles(dispatch);
boot();
