// Packs a course in the browser. The build makes ncs-package.js of this, which the page loads only when it is asked for a package.
import { strToU8, zipSync } from "fflate";

/**
 * @param {string} name a file's plain name
 * @param {string} path
 * @returns {Promise<Uint8Array>}
 */
async function read(name, path) {
  if ("single" in document.body.dataset) {
    // The single file holds all that there is.
    const text = document.querySelector(`[data-file="${name}"]`)?.textContent;
    if (text) return strToU8(text);
  }
  const response = await fetch(path);
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${path}; reload the page and try again`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * @param {string} manifest
 * @param {string} title
 */
function titled(manifest, title) {
  const xml = new DOMParser().parseFromString(manifest, "application/xml");
  // XML has no way to write a control character, and SCORM gives a title 200 characters.
  const fit = [...title.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")].slice(0, 200).join("");
  for (const element of xml.getElementsByTagName("title")) element.textContent = fit;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(xml.documentElement)}\n`;
}

globalThis.ncsPackCourse = async (/** @type {string} */ plan) => {
  const { texts, paths } = ncsCourseKit;
  const own = { "course-plan.js": `ncsCoursePlan=${plan}`, "imsmanifest.xml": titled(texts["imsmanifest.xml"], JSON.parse(plan).title) };
  const small = Object.entries({ ...texts, ...own }).map(([path, text]) => [path, strToU8(text)]);
  const large = await Promise.all(Object.entries(paths).map(async ([name, path]) => [path, await read(name, path)]));
  const zip = /** @type {Uint8Array<ArrayBuffer>} */ (zipSync(Object.fromEntries([...small, ...large]), { level: 6 }));
  return new Blob([zip], { type: "application/zip" });
};
