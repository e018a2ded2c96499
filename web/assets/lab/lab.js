// The lab page: sends the form to a study in the background, and shows what Go makes of it.
import { byId, jobForm } from "../shared/job-form.js";
import { loadProgram } from "../shared/programs.js";
import { save } from "../shared/save.js";

const load = () => loadProgram(ASSETS.wasm, ASSETS.packed, "ncsPackedLab");
/** Fetched at once: by the time that Run is pressed, the host may have a newer release, and this file no more. */
const early = load().catch(() => undefined);

/** @type {WebAssembly.Module} */
let program;
/** @type {{ csv?: string, json?: object }} */
let latest = {};

/**
 * @param {Blob} file
 * @returns {Promise<string>} its bytes in base64
 */
async function encode(file) {
  return btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
}

async function prepare() {
  const fields = Object.fromEntries(["source", "instances", "components", "connections", "seed"].map((id) => [id, byId(id).value]));
  const chosen = byId("file").files?.[0];
  const request = JSON.stringify({
    ...fields,
    timing: byId("timing").checked ? "on" : "",
    link: location.hash,
    file: chosen && (await encode(chosen)),
  });
  program ??= (await early) ?? (await load());
  return { program, input: new Blob([request]) };
}

const run = jobForm("study", prepare, (results) => {
  latest = results;
  byId("results").innerHTML = results.html;
  byId("csv").hidden = byId("json").hidden = false;
  return "Done. The results are below.";
});

function showSource() {
  for (const part of document.querySelectorAll("[data-for]"))
    part.toggleAttribute("hidden", part.getAttribute("data-for") !== byId("source").value);
}

byId("study").onkeydown = ({ key, target }) =>
  key === "Enter" && target instanceof HTMLInputElement && target.type === "text" ? run() : undefined;
byId("source").onchange = showSource;
byId("csv").onclick = () => save("study.csv", new Blob([latest.csv ?? ""], { type: "text/csv" }));
byId("json").onclick = () => save("study.json", new Blob([JSON.stringify(latest.json)], { type: "application/json" }));
showSource();
