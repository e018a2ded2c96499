// Stores an exercise's answers as they are given. web/internal/mode/exercise/keeping.go says what goes where.
import { attempt } from "./storage.js";

const prefix = "ncs-playground:answers:";
/** In session storage: the exercise that the full page is showing. */
const current = "ncs-playground:exercise";
const embedded = document.body.classList.contains("embed");

/** @typedef {{ exercise: string, key: string, named: boolean, progress: object | null }} Keeping */

/** @param {Keeping} keeping */
const storageOf = ({ named }) => (named ? localStorage : sessionStorage);

export class KeptAnswers {
  /** @type {Keeping | undefined} */
  #keeping;
  /** The progress as it was last saved or restored, as JSON. */
  #saved = "";
  #warned = false;
  #dispatch;
  #ask;

  /**
   * @param {Dispatch} dispatch
   * @param {Ask} ask
   */
  constructor(dispatch, ask) {
    this.#dispatch = dispatch;
    this.#ask = ask;
    // Tabs on the same exercise follow each other, so none overwrites newer answers or offers a second try.
    addEventListener("storage", ({ key }) => key === prefix + this.#keeping?.key && this.#restore());
    addEventListener("pageshow", ({ persisted }) => persisted && this.#restore());
  }

  /** @param {Action} action that has been carried out */
  after(action) {
    const before = this.#keeping;
    const keeping = JSON.parse(this.#ask({ type: "get-answers" }) || "null") ?? undefined;
    this.#keeping = keeping;
    if (!embedded && !keeping && action.type === "start-page") this.#returnToExercise();
    if (!embedded && keeping?.exercise !== before?.exercise) attempt(() => sessionStorage.setItem(current, keeping?.exercise ?? ""));
    if (!keeping) return;
    if (!keeping.progress) {
      this.#restore();
      return;
    }
    const progress = JSON.stringify(keeping.progress);
    if (progress !== this.#saved && action.type !== "restore-answers") this.#save(keeping, progress);
    this.#saved = progress;
  }

  /** After a reload, the autosave brings the scenario back. This reopens the exercise that was begun on it. */
  #returnToExercise() {
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    const name = attempt(() => sessionStorage.getItem(current));
    if (!name) return;
    sessionStorage.removeItem(current);
    if (navigation?.type === "reload" && !location.hash.includes("&view=")) this.#dispatch({ type: "switch", name });
  }

  #restore() {
    const keeping = this.#keeping;
    if (keeping) this.#dispatch({ type: "restore-answers", stored: attempt(() => storageOf(keeping).getItem(prefix + keeping.key)) ?? "" });
  }

  /**
   * @param {Keeping} keeping
   * @param {string} progress
   */
  #save(keeping, progress) {
    try {
      storageOf(keeping).setItem(prefix + keeping.key, progress);
    } catch {
      // A lesson's figure in a sandbox is not worth a warning, but a student's homework is.
      const message = "your answers cannot be saved in this browser, whose storage is blocked or full. Hand in before you leave";
      if (keeping.named && !this.#warned) this.#dispatch({ type: "show-failure", message });
      this.#warned ||= keeping.named;
    }
  }
}
