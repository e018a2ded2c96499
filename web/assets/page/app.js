// The page's script: sends actions to Go, and does what Go answers.

import { start, unwrap } from "../shared/engine.js";
import { explainTerms } from "../shared/glossary.js";
import { Jobs } from "../shared/jobs.js";
import { drawCharts, startCharts } from "./charts.js";
import { listenForDownloads } from "./downloads.js";
import { listenForDrags } from "./drag.js";
import { importInput, listenForFiles } from "./files.js";
import { listenToHost, tellHeight, tellHost } from "./frame.js";
import { listenForInput } from "./input.js";
import { listenForKeys } from "./keys.js";
import { loadCharts, loadImporter, loadWasm, showFailure } from "./load.js";
import { patch, patchBlocks } from "./patch.js";
import { listenForPointing } from "./pointing.js";
import { listenForPresenting } from "./present.js";
import { Autosave } from "./storage.js";

const embedded = document.body.classList.contains("embed");
const query = Object.fromEntries(new URLSearchParams(location.search));
const autosave = embedded ? undefined : new Autosave(dispatch, ask);
const comparisons = new Jobs("compare-further", (news) => dispatch({ type: "compare-report", ...news }));
const imports = new Jobs("import", (news) => dispatch({ type: "import-report", ...news }), { keepThread: false });

/** @type {Engine | undefined} */
let engine;
/** @type {WebAssembly.Module} */
let module;
/** Actions wait here until Go has started, and while an earlier one is being drawn. */
const queue = [firstAction()];
let busy = false;
let timer = 0;
let ticked = 0;

/** @returns {Action} */
function firstAction() {
  const { saved, example } = autosave?.restore() ?? {};
  const folder = new URL(".", location.href).href;
  const address = location.href.replace(/[?#].*/, "");
  const site = "single" in document.body.dataset ? "" : folder;
  return { type: "start-page", host: { address, site, embedded }, query: { example, ...query }, fragment: location.hash, saved };
}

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
      autosave?.before(action);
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
  drawCharts(update.charts ?? {});
  comparisons.follow(update.compareJob, module, () => new Blob([ask({ type: "get-compare-input" })]), 100);
  imports.follow(update.importJob, loadImporter, () => importInput(ask));
  autosave?.after(update, action);
  tellHeight();
  if (update.events || action.call)
    tellHost({ events: update.events, call: action.call, position: update.position, failure: update.trouble });
  if (update.focus) document.getElementById(update.focus)?.focus();
  // An embed that plays by itself must not talk over the page around it.
  if (update.announce && (!embedded || document.hasFocus())) {
    /** @type {HTMLElement} */ (document.getElementById("announcer")).textContent = update.announce;
  }
  if (!update.tickMs || action.type === "tick" || action.type === "set-speed") {
    clearTimeout(timer);
    timer = 0;
  }
  if (update.tickMs && !timer) {
    const since = action.type === "tick" ? ticked : performance.now();
    const tick = () => {
      ticked = performance.now();
      dispatch({ type: "tick", ms: ticked - since });
    };
    timer = window.setTimeout(tick, since + update.tickMs - performance.now());
  }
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

if (embedded) {
  document.documentElement.dataset.theme = query.theme;
  listenToHost(dispatch);
}
addEventListener("hashchange", () => (embedded ? location.reload() : dispatch({ type: "open-link", fragment: location.hash })));
explainTerms();
listenForInput(dispatch);
listenForKeys(dispatch);
listenForPointing(dispatch);
listenForPresenting(dispatch);
listenForDrags(dispatch);
listenForFiles(dispatch);
listenForDownloads(dispatch, ask);
boot();
