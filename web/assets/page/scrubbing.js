// Lets the pointer move along the player's track, whose steps are not evenly spaced: see axis/uneven.go.
import { closest } from "./input.js";

/**
 * @param {HTMLElement} track an element with data-stops
 * @param {number} clientX
 * @returns {number} the step or time at that place
 */
export function pointAt(track, clientX) {
  const { left, width } = track.getBoundingClientRect();
  const part = Math.max(0, Math.min(1, (clientX - left) / width));
  const [end, ...stops] = (track.dataset.stops ?? "").split(" ").map(Number);
  const next = stops.findIndex((stop) => stop > 0 && stop >= part);
  const along = next - (stops[next] - part) / (stops[next] - stops[next - 1]);
  return (along / (stops.length - 1)) * end;
}

/** @param {Dispatch} dispatch */
export function listenForScrubbing(dispatch) {
  /** @param {PointerEvent} event */
  const scrub = (event) => {
    const track = closest(event, ".scrubber");
    if (!track) return;
    if (event.type === "pointerdown" && event.button === 0) track.setPointerCapture(event.pointerId);
    if (track.hasPointerCapture(event.pointerId)) dispatch({ type: "seek", value: pointAt(track, event.clientX) });
  };
  addEventListener("pointerdown", scrub);
  addEventListener("pointermove", scrub);
}
