// One visit to a course system, by SCORM 1.2.
//
// A course system's "true" does not mean that anything has arrived. Open edX says it before it sends. Moodle says it when
// its request has failed and it has queued a beacon instead, and never sends those values again unless they change.

/** @typedef {Window & { API: ScormAPI }} Player the course system's page around the package */

/** How long `reachable` waits for the course system's server. */
const patienceMs = 10_000;

/**
 * @param {Window | null} start
 * @returns {Player | undefined} the window or the nearest of its parents that has the API
 */
function playerAbove(start) {
  for (let at = start; at; at = at === at.parent ? null : at.parent) {
    try {
      if (/** @type {Partial<Player>} */ (at).API?.LMSInitialize) return /** @type {Player} */ (at);
    } catch {
      // This window has another origin, but one further up may have ours.
    }
  }
  return undefined;
}

/** @returns {Player | undefined} */
export function findPlayer() {
  return playerAbove(window) ?? playerAbove(window.opener) ?? playerAbove(window.top?.opener);
}

/** @returns {Promise<boolean>} whether the server that the package came from answers */
export async function reachable() {
  if (!location.protocol.startsWith("http")) return true; // a player on this computer needs no network
  try {
    const response = await fetch("course-plan.js", { method: "HEAD", cache: "no-store", signal: AbortSignal.timeout(patienceMs) });
    return response.status < 500;
  } catch {
    return false;
  }
}

/**
 * @param {number} ms
 * @returns {string} as HH:MM:SS
 */
function timespan(ms) {
  const seconds = Math.floor(ms / 1000);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
}

/**
 * Moodle sends a value again only if it has changed, so a retry first sets a slightly different one.
 * @param {string} name
 * @param {string} value
 * @returns {string} a valid value near `value`, which does the least harm if it should be the one that stays
 */
function nextTo(name, value) {
  if (name.startsWith("cmi.core.score.")) return (Number(value) + (Number(value) > 99 ? -0.01 : 0.01)).toFixed(2);
  if (name === "cmi.core.lesson_status") return value === "completed" ? "incomplete" : "browsed";
  if (name === "cmi.core.exit") return "";
  return value.endsWith(" ") ? value.trimEnd() : `${value} `;
}

export class Session {
  #player;
  #api;
  #began = performance.now();
  /** The values of the latest save. @type {Record<string, string>} */
  #values = {};
  /** True if some of them may not have arrived. */
  #lost = false;

  /**
   * Throws if the course system does not answer.
   * @param {Player} player
   */
  constructor(player) {
    this.#player = player;
    this.#api = player.API;
    // This fails harmlessly after a reload that left the visit open. So its result is ignored, and the first read is checked instead.
    this.#api.LMSInitialize("");
    this.student = this.#read("cmi.core.student_id");
    if (Number(this.#api.LMSGetLastError()) !== 0) throw new Error(`error ${this.#api.LMSGetLastError()}`);
    /** When the course system's page was loaded, and with it all that can be read here. In ms since 1970. */
    this.loaded = player.performance.timeOrigin;
    /** Empty in Open edX, which does not give the status back. */
    this.status = this.#read("cmi.core.lesson_status");
    this.location = this.#read("cmi.core.lesson_location");
    this.suspended = this.#read("cmi.suspend_data").trimEnd();
    /** False in a preview or a review. */
    this.counts = this.#read("cmi.core.credit") !== "no-credit";
    if (this.#read("cmi.core.lesson_mode") === "browse") {
      // A preview would give away the answers to the student's own problem.
      this.student = this.suspended = "";
      this.counts = false;
    }
    // When the visit ends, Moodle turns "not attempted" into "completed", which would use up the attempt.
    if (!this.counts && this.status === "not attempted") this.#commit({ "cmi.core.lesson_status": "browsed" });
  }

  /** @param {string} name */
  #read(name) {
    return String(this.#api.LMSGetValue(name) ?? "");
  }

  /**
   * @param {Record<string, string>} values in the order in which they are to be set
   * @returns {Promise<boolean>} false if there is any sign that they have not arrived
   */
  async save(values) {
    // Without "suspend", a course system may start the next visit afresh.
    this.#values = { ...values, "cmi.core.exit": "suspend" };
    this.#send();
    if (!this.#lost && !(await reachable())) this.#lost = true;
    return !this.#lost;
  }

  #send() {
    if (this.#lost) {
      // Change each value first, or Moodle would take it for sent. A status that the visit began with is known to be stored.
      const doubtful = Object.entries(this.#values).filter(([name, value]) => name !== "cmi.core.lesson_status" || value !== this.status);
      this.#commit(Object.fromEntries(doubtful.map(([name, value]) => [name, nextTo(name, value)])));
    }
    this.#lost = !this.#commit({ ...this.#values, "cmi.core.session_time": timespan(performance.now() - this.#began) });
  }

  /**
   * @param {Record<string, string>} values
   * @returns {boolean} whether the course system has accepted them. False if it sent a beacon, since nobody learns whether that arrives.
   */
  #commit(values) {
    let beacons = 0;
    try {
      const { navigator } = this.#player;
      const { sendBeacon } = navigator;
      navigator.sendBeacon = (url, data) => {
        beacons++;
        return sendBeacon.call(navigator, url, data);
      };
      try {
        const results = Object.entries(values).map(([name, value]) => this.#api.LMSSetValue(name, value));
        results.push(this.#api.LMSCommit(""));
        return beacons === 0 && results.every((result) => String(result) === "true");
      } finally {
        navigator.sendBeacon = sendBeacon;
      }
    } catch {
      return false; // as when the window with the API has been closed
    }
  }

  /** Sends all once more, and ends the visit. */
  finish() {
    if (this.counts) this.#send();
    this.#api.LMSFinish("");
  }
}
