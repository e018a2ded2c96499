// What leaves the page: downloads, the clipboard and links.

import { loadScript } from "../shared/programs.js";
import { save } from "../shared/save.js";
import { chartPicture } from "./charts.js";
import { closest } from "./input.js";

/** @type {Record<string, string>} */
const types = { json: "application/json", csv: "text/csv", lp: "text/plain", svg: "image/svg+xml" };

/**
 * @param {Blob} svg
 * @returns {Promise<Blob>} a PNG of twice the size
 */
async function rasterise(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * 2, image.height * 2);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}

/**
 * @param {string} plan as JSON
 * @returns {Promise<Blob>}
 */
async function packCourse(plan) {
  const pack = await loadScript("../ncs-package.js", "ncsPackCourse");
  return pack(plan);
}

/**
 * @param {string} name
 * @param {Ask} ask
 * @returns {Promise<Blob>}
 */
async function make(name, ask) {
  const extension = name.slice(name.lastIndexOf(".") + 1);
  const file = ask({ type: "get-file", name });
  if (extension === "zip") return packCourse(file);
  if (extension !== "svg" && extension !== "png") return new Blob([file], { type: types[extension] });
  const svg = new Blob([file.startsWith("<") ? file : chartPicture(file)], { type: types.svg });
  return extension === "png" ? rasterise(svg) : svg;
}

/**
 * @param {Dispatch} dispatch
 * @param {Ask} ask
 */
export function listenForDownloads(dispatch, ask) {
  // A link with data-carry takes the scenario along. It is packed only when the link is about to be used.
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, (event) => {
      const link = closest(event, "a[data-carry]");
      if (link instanceof HTMLAnchorElement) link.hash = ask({ type: "get-fragment" });
    });
  }
  addEventListener("click", async (event) => {
    const button = closest(event, "[data-download], [data-copy]");
    if (!button || button.ariaBusy) return;
    const { download, copy } = button.dataset;
    try {
      if (download) {
        button.ariaBusy = "true";
        save(download, await make(download, ask));
      } else if (copy) {
        const field = /** @type {HTMLTextAreaElement} */ (document.getElementById(copy));
        field.select();
        // The older call works also where the page is not served securely.
        if (!document.execCommand("copy")) await navigator.clipboard.writeText(field.value);
        dispatch({ type: "mark-copied", id: copy });
      }
    } catch (error) {
      dispatch({ type: "show-failure", message: `that did not work: ${error instanceof Error ? error.message : error}` });
    } finally {
      button.ariaBusy = null;
    }
  });
}
