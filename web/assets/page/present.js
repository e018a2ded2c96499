// Full screen for Present. Where the browser refuses it, the layout fills the window all the same.
import { closest } from "./input.js";

/** @param {Dispatch} dispatch */
export function listenForPresenting(dispatch) {
  addEventListener(
    "click",
    (event) => {
      const wanted = closest(event, "[data-fullscreen]:not([data-waits])")?.dataset.fullscreen;
      if (wanted === "on") document.documentElement.requestFullscreen?.().catch(() => {});
      if (wanted === "off" && document.fullscreenElement) document.exitFullscreen();
    },
    true, // before the click redraws the button
  );
  const stop = () => document.querySelector("[data-fullscreen=off]") && dispatch({ type: "stop-presenting" });
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || stop());
  addEventListener("keydown", ({ key }) => key === "Escape" && !document.fullscreenElement && stop());
}
