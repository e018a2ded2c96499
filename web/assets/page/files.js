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
  const request = ask({ type: "import-request" });
  return new Blob([request, "\n", ...JSON.parse(request).indices.map((/** @type {number} */ at) => files[at])]);
}

/** @param {Dispatch} dispatch */
export function listenForFiles(dispatch) {
  /**
   * @param {string} type
   * @param {Iterable<File>} arrived
   * @param {string} [lane]
   */
  const receive = (type, arrived, lane) => {
    files = [...arrived];
    if (files.length) dispatch({ type, value: lane, files: files.map(({ name, size }) => ({ name, bytes: size })) });
  };
  /** @param {string} text */
  const receiveText = (text) => receive("paste", [new File([text], "Pasted text")]);

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    aimAtLane(event);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || aimAtLane());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const lane = aimAtLane(event)?.dataset.lane;
    aimAtLane();
    receive("drop-files", event.dataTransfer.files, lane);
  });
  addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && target.files) receive("drop-files", target.files);
  });
  addEventListener("paste", (event) => {
    if (closest(event, "input[type=text], input[type=search], textarea") || !event.clipboardData) return;
    // A spreadsheet offers its cells as text and as a picture.
    const text = event.clipboardData.getData("text/plain");
    if (text.trim()) receiveText(text);
    else receive("drop-files", event.clipboardData.files);
  });
  addEventListener("click", (event) => {
    if (closest(event, "#import-read")) receiveText(/** @type {HTMLTextAreaElement} */ (document.getElementById("import-text")).value);
  });
}
