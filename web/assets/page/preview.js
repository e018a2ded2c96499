// Passes on the height that Share's preview reports of itself: see frame.js.

/** @param {Dispatch} dispatch */
export function listenToPreview(dispatch) {
  addEventListener("message", ({ source, data }) => {
    const preview = /** @type {HTMLIFrameElement | null} */ (document.querySelector("iframe.preview"));
    if (preview && source === preview.contentWindow && data?.subject === "lti.frameResize") {
      dispatch({ type: "fit-frame", height: data.height });
    }
  });
}
