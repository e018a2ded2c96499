// Keyboard shortcuts, and the keyboard's equivalents of drags.
import { referenceRange, secondsPerPixel } from "./drag.js";
import { argumentsOf, closest } from "./input.js";

/** @type {Record<string, Action>} */
const shortcuts = {
  " ": { type: "play" },
  ArrowLeft: { type: "seek-by", value: -1 },
  ArrowRight: { type: "seek-by", value: 1 },
  Home: { type: "seek", value: 0 },
  End: { type: "seek", value: "Infinity" },
  m: { type: "next-move" },
  p: { type: "next-phase" },
};
/** @type {Record<string, [number, number]>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

const fitsWindow = () => parent === window && document.documentElement.scrollHeight <= innerHeight;

/**
 * @param {KeyboardEvent} event
 * @returns {Action | undefined}
 */
function actionFor(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (event.altKey || closest(event, "dialog")) return;
  if (key === "Escape") return { type: "close-editor" };
  if (closest(event, "textarea, input:is([type=text], [type=search])")) return;
  if (event.ctrlKey || event.metaKey) {
    if (key === "z" || key === "y") return key === "y" || event.shiftKey ? { type: "redo" } : { type: "undo" };
    return;
  }
  // A clicker sends these. They are left alone where they have a page to scroll.
  if ((key === "PageUp" || key === "PageDown") && (document.querySelector("[data-presents]") || fitsWindow()))
    return { type: "seek-by", value: key === "PageUp" ? -1 : 1 };
  const arrow = arrows[key];
  const handle = closest(event, ".edge, #reference, .event");
  if (arrow && handle?.id === "reference") {
    const [left, right, bottom, top, time, cost] = referenceRange(handle);
    return { type: "move-target", time: time + (arrow[0] * (right - left)) / 40, cost: cost + (arrow[1] * (top - bottom)) / 40 };
  }
  if (handle?.matches(".event")) {
    if (arrow) return { type: "shift-event", ...argumentsOf(handle), seconds: 10 * arrow[0] * secondsPerPixel(handle) };
    if (key === "Delete" || key === "Backspace") return { type: "delete-event", ...argumentsOf(handle) };
  }
  if (arrow && handle) return { type: "scale-rate", ...argumentsOf(handle), doublings: (arrow[0] + arrow[1]) / 4 };
  if (closest(event, "select, #editor") || (key.length > 1 && closest(event, "input"))) return;
  if (key === " " && closest(event, "button, summary, a, [type=checkbox]")) return;
  return shortcuts[key];
}

/** @param {Dispatch} dispatch */
export function listenForKeys(dispatch) {
  addEventListener("keydown", (event) => {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    dispatch(action);
  });
}
