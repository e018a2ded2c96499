// Shows that the solver is on its way, and what must wait for it.
import { closest } from "./input.js";

/** The controls that look disabled until Go has started. A connection's label is a button too, but is left out so that it stays legible. */
const controls = ':is(button, select, input)[data-do]:not([data-do^="edit"], [aria-disabled="true"]), [data-fold] > summary';
const recorded = '[data-waiting="stepping"] :is([data-do^="seek"], [data-do="play"], [data-do^="next-"])';

/** Actions that a mere movement of the pointer or the focus sends. */
const passive = new Set(["point-at"]);

export class Wait {
  #note = Object.assign(document.createElement("div"), { id: "wait", role: "status" });
  #words = document.createElement("span");
  #bar = Object.assign(document.createElement("progress"), { ariaLabel: "Loaded" });
  #over = new AbortController();

  /** @param {boolean} hides whether to hide what the page came with */
  constructor(hides) {
    document.documentElement.dataset.waiting = hides ? "hidden" : "";
    document.body.dataset.scripted = "";
    this.#words.textContent = hides ? "Loading the solver, to open your scenario" : "Loading the solver";
    this.#note.append(this.#bar, this.#words);
    addEventListener(
      "click",
      (event) => {
        if (!closest(event, "[data-waits]")) return;
        event.preventDefault(); // a fold would open empty
        this.#flash();
      },
      { signal: this.#over.signal },
    );
  }

  allowSteps() {
    document.documentElement.dataset.waiting = "stepping";
    this.#words.textContent = "Loading the solver. You can step already.";
  }

  markControls() {
    for (const control of document.querySelectorAll(`:is(${controls}):not(${recorded})`)) {
      control.setAttribute("aria-disabled", "true");
      control.setAttribute("data-waits", "");
    }
  }

  /** @param {number} part that has arrived, from 0 to 1 */
  show(part) {
    this.#bar.value = part;
    if (!this.#note.isConnected) document.body.append(this.#note);
  }

  hide() {
    this.#note.remove();
  }

  /**
   * @param {Action} action that needs the solver
   * @returns {boolean} whether the visitor meant it
   */
  turnDown({ type }) {
    if (passive.has(type)) return false;
    this.#flash();
    return true;
  }

  /** Draws the eye to the reason why nothing happens. */
  #flash() {
    this.#note.animate({ outlineColor: [getComputedStyle(this.#bar).accentColor, "transparent"] }, 900);
  }

  end() {
    this.hide();
    this.#over.abort();
    delete document.documentElement.dataset.waiting;
    // Go's first drawing has cleared these marks in the regions that it redrew. This clears the rest.
    for (const control of document.querySelectorAll("[data-waits]")) {
      control.removeAttribute("aria-disabled");
      control.removeAttribute("data-waits");
    }
  }
}
