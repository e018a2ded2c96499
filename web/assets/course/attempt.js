// What this browser knows of a student's attempt, beside the course system: which tab holds it, and marks that may not have arrived.
//
// A course system hands each tab the marks as they were when its page was loaded, and stores whatever a tab sends.
// So only the tab that was loaded last, the holder, may go on. Where storage is blocked, every tab believes that it is the holder.

/**
 * @typedef {object} Note
 * @property {number} [holder] when the holder's page was loaded
 * @property {string} [unsent] suspend_data that may not have arrived
 * @property {boolean} [resumed] true if the course system is known to hold earlier marks of this attempt
 */

/**
 * The hash FNV-1a, which keeps the student's id out of the storage.
 * @param {string} text
 */
function hashed(text) {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16);
}

export class Attempt {
  #key;
  #loaded;
  #resumed;

  /**
   * Takes the attempt, unless a later tab has it.
   * @param {import("./scorm.js").Session} session
   * @param {() => void} ousted called when a later tab takes it
   */
  constructor({ student, loaded, suspended }, ousted) {
    this.#key = `ncs-playground:attempt:${hashed(`${location.pathname} ${student}`)}`;
    this.#loaded = loaded;
    this.#resumed = suspended !== "";
    const { unsent = "", resumed } = this.#read();
    // If the course system has forgotten marks that it had, this is a new attempt, and what is left here is of the old one.
    const isNew = resumed && !this.#resumed;
    /** Marks of an earlier visit that the course system may lack. */
    this.unsent = isNew ? "" : unsent;
    this.#write(this.unsent);
    addEventListener("storage", ({ key }) => key === this.#key && !this.held && ousted());
  }

  /**
   * Whether this tab is the holder. A stored time that lies in the future is ignored: the clock
   * has been set back since, and that time would lock the student out.
   */
  get held() {
    const { holder = 0 } = this.#read();
    return holder <= this.#loaded || holder > Date.now();
  }

  /** @param {string} marks that are about to be sent */
  sending(marks) {
    this.#write(marks);
  }

  /** @param {string} marks that have arrived, as far as can be known */
  sent(marks) {
    this.#resumed ||= marks !== "";
    if (this.#read().unsent === marks) this.#write("");
  }

  /** @returns {Note} */
  #read() {
    try {
      return JSON.parse(localStorage.getItem(this.#key) ?? "{}") ?? {};
    } catch {
      return {};
    }
  }

  /** @param {string} unsent */
  #write(unsent) {
    try {
      if (this.held) localStorage.setItem(this.#key, JSON.stringify({ holder: this.#loaded, unsent, resumed: this.#resumed }));
    } catch {
      // The course system is then the only store.
    }
  }
}
