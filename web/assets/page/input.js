// Turns clicks and changes on elements with data-do into actions.

let gestures = 0;

/** @returns {number} an id for the actions of one drag */
export function newGesture() {
  return ++gestures;
}

/**
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function closest(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/** @param {Dispatch} dispatch */
export function listenForInput(dispatch) {
  addEventListener("click", (event) => {
    const element = closest(event, "[data-do]");
    if (document.getElementById("editor") && !closest(event, "#editor, #toolbar")) dispatch({ type: "dismiss" });
    if (!element || element.matches("input, select, textarea, [aria-disabled=true]")) return;
    dispatch({ type: element.dataset.do ?? "", id: element.dataset.id, value: element.getAttribute("value") ?? "" });
  });

  // Sliders and searches act while they change; other fields once they are changed.
  let gesture = newGesture();
  /** @param {Event} event */
  const changed = (event) => {
    const field = /** @type {HTMLInputElement | null} */ (closest(event, "[data-do]"));
    if (!field) return;
    const live = field.type === "range" || field.type === "search";
    if (live === (event.type === "input")) {
      const value = field.type === "checkbox" ? String(field.checked) : field.value;
      dispatch({ type: field.dataset.do ?? "", id: field.dataset.id, value, gesture: live ? gesture : 0 });
    }
    if (event.type === "change") gesture = newGesture();
  };
  addEventListener("input", changed);
  addEventListener("change", changed);

  addEventListener("close", () => document.querySelector("dialog:not([open])") && dispatch({ type: "close-dialog" }), true);
  addEventListener(
    "toggle",
    ({ target }) => {
      if (!(target instanceof HTMLDetailsElement)) return;
      dispatch({ type: "fold", id: target.dataset.fold, value: String(target.open) });
      if (target.open) target.scrollIntoView({ block: "nearest" });
    },
    true,
  );
}
