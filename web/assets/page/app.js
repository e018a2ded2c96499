// The page's script: sends actions to Go, and does what Go answers.

import { keepOffline } from "../offline/register.js";
import { start, unwrap } from "../shared/engine.js";
import { explainTerms } from "../shared/glossary.js";
import { Jobs } from "../shared/jobs.js";
import { KeptAnswers } from "./answers.js";
import { drawCharts, startCharts } from "./charts.js";
import { listenForDownloads } from "./downloads.js";
import { listenForDrags } from "./drag.js";
import { importInput, listenForFiles } from "./files.js";
import { listenToHost, tellHeight, tellHost } from "./frame.js";
import { listenForInput } from "./input.js";
import { listenForKeys } from "./keys.js";
import { base, loadCharts, loadImporter, loadRecording, loadWasm, showFailure } from "./load.js";
import { patch, patchBlocks } from "./patch.js";
import { listenForPointing } from "./pointing.js";
import { listenForPresenting } from "./present.js";
import { listenToPreview } from "./preview.js";
import { Replay } from "./replay.js";
import { listenForScrubbing } from "./scrubbing.js";
import { Autosave } from "./storage.js";
import { Wait } from "./wait.js";

const embedded = document.body.classList.contains("embed");
const query = Object.fromEntries(new URLSearchParams(location.search));
const autosave = embedded ? undefined : new Autosave(dispatch, ask);
const answers = new KeptAnswers(dispatch, ask);
const comparisons = new Jobs("compare", (news) => dispatch({ type: "compare-report", ...news }));
const imports = new Jobs("import", (news) => dispatch({ type: "import-report", ...news }), { keepThread: false });

/** @type {Engine | undefined} */
let engine;
/** @type {WebAssembly.Module} */
let module;
/** @type {Replay | undefined} */
let replay;
const first = firstAction();
/** Actions wait here until Go has started, and while an earlier one is being drawn. @type {Action[]} */
const queue = [first];
/** The page's HTML shows the opening example. That would mislead if a link, a variant or saved work is about to replace it. */
const misleading = !embedded && Boolean(first.saved || first.query.example || query.variant || first.fragment.startsWith("#v"));
const wait = new Wait(misleading);
let busy = false;
let timer = 0;
let ticked = 0;

function firstAction() {
  const { saved, example } = autosave?.restore() ?? {};
  const folder = new URL(".", location.href).href;
  const address = embedded ? folder + (document.body.dataset.home ?? "") : location.href.replace(/[?#].*/, "");
  const site = "single" in document.body.dataset ? "" : folder;
  return { type: "start-page", host: { address, site, embedded }, query: { example, ...query }, fragment: location.hash, saved };
}

/** @type {Dispatch} */
function dispatch(action) {
  queue.push(action);
  drain();
}

/**
 * Handles an action of the visitor's. Until Go has started, it is not queued: it is played from the recording, or else turned down.
 * @type {Dispatch}
 */
function act(action) {
  if (engine) dispatch(action);
  else if (replay?.follow(action)) draw(replay.patches, replay.update, action);
  else if (wait.turnDown(action)) patchAll(replay?.patches ?? []); // puts a changed field back
}

/** @type {Ask} */
function ask(question) {
  if (engine) return unwrap(engine.ask(JSON.stringify(question)));
  return question.type === "get-fragment" ? location.hash : "";
}

function drain() {
  if (!engine || busy) return;
  busy = true;
  try {
    for (let action = queue.shift(); action; action = queue.shift()) {
      autosave?.before(action);
      const [update, patches] = unwrap(engine.handle(JSON.stringify(action)));
      draw(patches, JSON.parse(update), action);
    }
  } catch (error) {
    showFailure("The playground has stopped", error, () => location.reload());
    throw error;
  } finally {
    busy = false;
  }
}

/** @param {Patch[]} patches */
function patchAll(patches) {
  for (const [id, html] of patches) patch(id, html);
  if (!engine) wait.markControls();
}

/**
 * @param {Patch[]} patches
 * @param {Update} update
 * @param {Action} action
 */
function draw(patches, update, action) {
  patchAll(patches);
  patchBlocks(update);
  drawCharts(update.charts ?? {});
  comparisons.follow(update.compareJob, module, () => new Blob([ask({ type: "get-compare-input" })]), 300);
  imports.follow(update.importJob, loadImporter, () => importInput(ask));
  autosave?.after(update, action);
  answers.after(action);
  tellHeight();
  if (update.events || action.call)
    tellHost({ events: update.events, call: action.call, position: update.position, failure: update.trouble });
  if (update.unhandled) reportError(new Error(`nothing handles the action ${update.unhandled}`));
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
      act({ type: "tick", ms: ticked - since });
    };
    timer = window.setTimeout(tick, since + update.tickMs - performance.now());
  }
}

async function startReplay() {
  const recording = await loadRecording(embedded ? query.recording : undefined);
  if (!recording || engine) return;
  replay = new Replay(recording);
  if (replay.steps) wait.allowSteps();
  draw(replay.patches, replay.update, first);
}

async function boot() {
  wait.show(0);
  wait.markControls();
  const charts = loadCharts().then(() => startCharts(act, ask));
  charts.catch(() => {}); // reported below, after the more serious failure
  try {
    module ??= await loadWasm((part) => wait.show(part));
    engine ??= await start(module);
  } catch (error) {
    wait.hide();
    showFailure("The solver (WebAssembly) could not be loaded", error, boot);
    return;
  }
  Object.assign(first, { catchUp: replay?.path });
  drain();
  wait.end();
  await charts.catch((error) => showFailure("The charts could not be loaded", error, boot));
  document.documentElement.dataset.ready = "";
  if (!embedded && first.host.site) keepOffline(base);
}

async function open() {
  if (embedded) {
    // A figure loads its recording before the WASM, so that the two do not share a slow network.
    // The playground need not wait, since its HTML has already asked for the recording.
    if (query.recording) await startReplay();
    listenToHost(dispatch);
  } else if (!misleading) {
    startReplay();
  }
  await boot();
}

if (embedded) document.documentElement.dataset.theme = query.theme;
addEventListener("hashchange", () => (embedded || !engine ? location.reload() : dispatch({ type: "open-link", fragment: location.hash })));
explainTerms();
listenForInput(act);
listenForKeys(act);
listenForPointing(act);
listenForScrubbing(act);
listenForPresenting(act);
listenForDrags(act);
listenToPreview(dispatch);
listenForFiles(act);
listenForDownloads(act, ask);
open();
