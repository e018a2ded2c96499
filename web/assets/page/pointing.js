// Tells Go which candidate of a decision is pointed at, tapped or focused.
import { closest } from "./input.js";

/** @param {Dispatch} dispatch */
export function listenForPointing(dispatch) {
  /** @param {Event} event */
  const point = (event) => {
    if (event instanceof PointerEvent && event.type !== "click" && event.pointerType === "touch") return;
    const row = closest(event, "[data-candidate]");
    if (row !== document.querySelector("[data-pointed]")) dispatch({ type: "point-at", connection: Number(row?.dataset.candidate ?? -1) });
  };
  for (const type of ["pointermove", "focusin", "click"]) addEventListener(type, point);
  document.documentElement.addEventListener("pointerleave", point);
}
