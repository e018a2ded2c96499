// Files dropped from the desktop.
import { aimAtLane } from "./drag.js";

/** @param {Dispatch} dispatch */
export function listenForFiles(dispatch) {
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    aimAtLane(event);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || aimAtLane());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const lane = aimAtLane(event)?.dataset.lane ?? "";
    aimAtLane();
    dispatch({ type: "add-files", value: lane, files: [...event.dataTransfer.files].map(({ name, size }) => ({ name, bytes: size })) });
  });
}
