// The teachers' page: sends what was handed in to Go in the background, and shows the table that comes back.
import { byId, jobForm } from "../shared/job-form.js";
import { loadProgram } from "../shared/programs.js";
import { save } from "../shared/save.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let loading;
let csv = "";

/** Fetches the WASM once, or again if that has failed. */
function load() {
  loading ??= loadProgram(ASSETS.wasm, ASSETS.packed, "ncsPackedCollect").catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** Gives the form as collect.Work takes it. The last table goes at once, so that it cannot be taken for that of the new links. */
async function prepare() {
  byId("scores").replaceChildren();
  byId("csv").hidden = true;
  const files = [...(byId("files").files ?? [])];
  const head = { set: byId("set").value, pasted: byId("pasted").value, files: files.map(({ name, size }) => ({ name, bytes: size })) };
  return { program: await load(), input: new Blob([JSON.stringify(head), "\n", ...files]) };
}

function listen() {
  const collect = jobForm("scoring", prepare, (results) => {
    csv = results.csv;
    byId("scores").innerHTML = results.html;
    byId("csv").hidden = !byId("scores").querySelector("table");
    return results.summary ?? "";
  });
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
