// Files and text that come in by drop, picker or paste. Go decides which of them are read at all.
import { aimAtLane } from "./drag.js";
import { closest } from "./input.js";

/** The latest to arrive. @type {File[]} */
let files = [];

/**
 * @param {Ask} ask
 * @returns {Blob} the input of an import job; the page's thread never reads it
 */
export function importInput(ask) {
  const request = ask({ type: "get-import-request" });
  return new Blob([request, "\n", ...JSON.parse(request).indices.map((/** @type {number} */ at) => files[at])]);
}

/** @param {Dispatch} dispatch */
export function listenForFiles(dispatch) {
  /**
   * @param {Iterable<File>} arrived
   * @param {{ connection?: number | null, pasted?: boolean }} [how]
   */
  const receive = (arrived, how) => {
    files = [...arrived];
    if (files.length) dispatch({ type: "receive-files", ...how, files: files.map(({ name, size }) => ({ name, bytes: size })) });
  };
  /** @param {string} text */
  const receiveText = (text) => receive([new File([text], "Pasted text")], { pasted: true });

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    aimAtLane(event);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || aimAtLane());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const connection = aimAtLane(event);
    aimAtLane();
    receive(event.dataTransfer.files, { connection });
  });
  addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && target.files) receive(target.files);
  });
  addEventListener("paste", (event) => {
    if (closest(event, "input[type=text], input[type=search], textarea") || !event.clipboardData) return;
    // A spreadsheet offers its cells as text and as a picture.
    const text = event.clipboardData.getData("text/plain");
    if (text.trim()) receiveText(text);
    else receive(event.clipboardData.files);
  });
  addEventListener("click", (event) => {
    if (closest(event, "#import-read")) receiveText(/** @type {HTMLTextAreaElement} */ (document.getElementById("import-text")).value);
  });
}
