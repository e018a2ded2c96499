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

/**
 * @param {Element | null} element
 * @returns {Record<string, unknown>} the arguments that Go has given an element
 */
export const argumentsOf = (element) => JSON.parse(element?.getAttribute("data-with") || "{}");

/**
 * @param {Element} element that has data-do, or lies in one that has, as a block does
 * @returns {Action}
 */
export function actionOf(element) {
  const source = element.closest("[data-with], [data-do]");
  return { type: element.closest("[data-do]")?.getAttribute("data-do") ?? "", ...argumentsOf(source) };
}

/** @param {Dispatch} dispatch */
export function listenForInput(dispatch) {
  addEventListener("click", (event) => {
    const element = closest(event, "[data-do]");
    const acts = element && !element.matches("input, select, textarea, [aria-disabled=true]");
    const action = acts && actionOf(/** @type {Element} */ (event.target));
    if (document.getElementById("editor") && !closest(event, "#editor, #toolbar")) dispatch({ type: "leave-editor" });
    if (action) dispatch(action);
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
      dispatch({ ...actionOf(field), value, gesture: live ? gesture : 0 });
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
      dispatch({ type: "toggle-fold", fold: target.dataset.fold, open: target.open });
      if (target.open) target.scrollIntoView({ block: "nearest" });
    },
    true,
  );
}
