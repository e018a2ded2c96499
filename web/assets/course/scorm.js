// One visit to a course system, by SCORM 1.2.

/**
 * @param {Window | null} start
 * @returns {ScormAPI | undefined} that of the window or the nearest of its parents
 */
function apiAbove(start) {
  for (let at = start; at; at = at === at.parent ? null : at.parent) {
    try {
      const api = /** @type {{ API?: ScormAPI }} */ (at).API;
      if (api?.LMSInitialize) return api;
    } catch {
      // This window has another origin, but one further up may have ours.
    }
  }
  return undefined;
}

/** @returns {ScormAPI | undefined} */
export function findAPI() {
  return apiAbove(window) ?? apiAbove(window.opener) ?? apiAbove(window.top?.opener);
}

/**
 * @param {number} ms
 * @returns {string} as HH:MM:SS
 */
function timespan(ms) {
  const seconds = Math.floor(ms / 1000);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
}

export class Session {
  #api;
  #began = performance.now();
  /** What the course system is known to hold. @type {Record<string, string>} */
  #held = {};
  #failed = false;

  /**
   * Throws if the course system does not answer.
   * @param {ScormAPI} api
   */
  constructor(api) {
    this.#api = api;
    api.LMSInitialize(""); // This fails after a reload that left the visit open, so reading is the test.
    this.student = this.#read("cmi.core.student_id");
    if (Number(api.LMSGetLastError()) !== 0) throw new Error(`error ${api.LMSGetLastError()}`);
    this.status = this.#read("cmi.core.lesson_status");
    this.location = this.#read("cmi.core.lesson_location");
    this.suspended = this.#read("cmi.suspend_data");
    /** False in a preview or a review. */
    this.counts = this.#read("cmi.core.credit") !== "no-credit";
    if (this.#read("cmi.core.lesson_mode") === "browse") {
      // A preview would give away the answers to the student's own problem.
      this.student = this.suspended = "";
      this.counts = false;
    }
    this.#held = {
      "cmi.suspend_data": this.suspended,
      "cmi.core.score.raw": this.#read("cmi.core.score.raw") || "0",
      "cmi.core.lesson_status": this.status === "not attempted" ? "incomplete" : this.status,
    };
  }

  /** @param {string} name */
  #read(name) {
    return String(this.#api.LMSGetValue(name) ?? "");
  }

  /**
   * @param {Record<string, string>} values
   * @returns {boolean} whether all are stored
   */
  save(values) {
    // Moodle sends only what has changed since it last tried, even if that try failed. So go back to what it holds first.
    if (this.#failed) this.#commit(Object.fromEntries(Object.entries(this.#held).filter(([name]) => name in values)));
    // Without "suspend", a course system may start the next visit afresh.
    this.#failed = !this.#commit({ ...values, "cmi.core.exit": "suspend", "cmi.core.session_time": this.#time() });
    if (!this.#failed) Object.assign(this.#held, values);
    return !this.#failed;
  }

  /** @param {Record<string, string>} values */
  #commit(values) {
    try {
      const results = Object.entries(values).map(([name, value]) => this.#api.LMSSetValue(name, value));
      return [...results, this.#api.LMSCommit("")].every((result) => String(result) === "true");
    } catch {
      return false; // as when the window with the API has been closed
    }
  }

  #time() {
    return timespan(performance.now() - this.#began);
  }

  finish() {
    this.#api.LMSSetValue("cmi.core.session_time", this.#time());
    this.#api.LMSFinish("");
  }
}
