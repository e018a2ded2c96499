// Autosave. Each piece of work has a key of its own, and only the tab that made a key writes to it,
// so neither a link nor a second tab can destroy anything.
import { closest } from "./input.js";

const prefix = "ncs-playground:work:";
/** In session storage: the key, or "example:NAME", that this tab showed last. */
const current = "ncs-playground:current";
/** Actions that may replace the work on the stage. Unsaved changes are saved before them. */
const replacing = new Set(["open-example", "open-blank", "open-link", "open-saved", "finish-import", "undo", "redo", "open-import"]);

/**
 * Calls `use`, and returns undefined if it throws. Where storage is blocked, even reading `localStorage` throws.
 * @template T
 * @param {() => T} use
 * @returns {T | undefined}
 */
export function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @returns {{ key: string, title: string, savedAt: number }[]} newest first */
function list() {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(prefix))) ?? [];
  const works = keys.map((key) => {
    const saved = attempt(() => JSON.parse(localStorage[key]));
    return { key, title: String(saved?.scenario?.title ?? "Untitled"), savedAt: Number(saved?.savedAt) || 0 };
  });
  return works.sort((a, b) => b.savedAt - a.savedAt);
}

export class Autosave {
  /** The keys that this tab may write, by document. @type {Map<number, string>} */
  #keys = new Map();
  /** The key of work that the tab has taken up again after a reload. @type {string | undefined} */
  #resumed;
  #document = 0;
  /** The document that was on the stage when Go last got the list of saved work. */
  #listed = 0;
  #saved = "";
  #timer = 0;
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
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("click", (event) => {
      const { openSaved, deleteSaved } = closest(event, "[data-open-saved], [data-delete-saved]")?.dataset ?? {};
      if (openSaved) {
        this.#open(openSaved);
      } else if (deleteSaved && confirm("Delete this saved work for good?")) {
        attempt(() => localStorage.removeItem(deleteSaved));
        this.#list();
      }
    });
    // The menu of examples also lists recent work, by its keys.
    /** @param {Event} event */
    const choose = (event) => {
      if (!(event.target instanceof HTMLSelectElement && event.target.value.startsWith(prefix))) return;
      event.stopPropagation();
      this.#open(event.target.value);
    };
    addEventListener("change", choose, true);
  }

  /** @returns {{ saved?: string, example?: string }} what to open when no link says otherwise */
  restore() {
    const last = attempt(() => sessionStorage.getItem(current));
    if (last?.startsWith("example:")) return { example: last.slice("example:".length) };
    const own = last && attempt(() => localStorage.getItem(last));
    // A duplicated tab inherits session storage too, so only a reload may go on writing to the key.
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (own && navigation?.type === "reload" && !location.hash && !location.search && attempt(() => sessionStorage.getItem(last)))
      this.#resumed = last;
    return { saved: own || attempt(() => localStorage.getItem(list()[0].key) ?? undefined) };
  }

  /** @param {Action} action about to be carried out */
  before(action) {
    if (replacing.has(action.type)) this.flush();
    if (action.type === "open-import") this.#list();
  }

  /**
   * @param {Update} update
   * @param {Action} action
   */
  after({ document: { id, edited }, revision, trouble }, action) {
    if (action.type === "start-page" && this.#resumed && !trouble) this.#keys.set(id, this.#resumed);
    if (action.type === "open-example") this.#remember(`example:${action.value}`);
    if ((edited || this.#keys.has(id)) && action.type !== "start-page" && revision !== this.#saved) {
      this.#document = id;
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => this.flush(), 250);
    }
    this.#saved = revision;
    if (id !== this.#listed) {
      this.#listed = id;
      this.#list();
    }
  }

  flush() {
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = 0;
    const key = this.#keys.get(this.#document) ?? prefix + Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
    this.#keys.set(this.#document, key);
    try {
      localStorage.setItem(key, this.#ask({ type: "get-autosave", now: Date.now() }));
      attempt(() => sessionStorage.setItem(key, "ours"));
      this.#remember(key);
    } catch {
      const message = "your work cannot be saved in this browser, whose storage is blocked or full. Download it under Share";
      if (!this.#warned) this.#dispatch({ type: "show-failure", message });
      this.#warned = true;
    }
  }

  /** @param {string} key */
  #open(key) {
    this.flush();
    this.#dispatch({ type: "open-saved", stored: attempt(() => localStorage[key]) ?? "" });
    this.#remember(key);
  }

  /** @param {string} shown what a reload should bring back, in place of any link in the address */
  #remember(shown) {
    attempt(() => sessionStorage.setItem(current, shown));
    if (location.hash || location.search) attempt(() => history.replaceState(null, "", location.pathname));
  }

  #list() {
    const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
    const works = list().map(({ key, title, savedAt }) => ({ key, title, when: attempt(() => when.format(savedAt)) }));
    this.#dispatch({ type: "list-saved", works });
  }
}
