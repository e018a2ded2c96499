// A student's marks, and their form in suspend_data.

/** SCORM 1.2 allows 4,096 characters of suspend_data. One is kept free for the space that scorm.js adds when it must send again. */
const room = 4095;

const finishedEntry = "finished";

/** @typedef {{ score: number, done: boolean, answers: string }} Mark */

/**
 * Names an exercise by its view and the end of its link, which is the scenario's checksum.
 * So if a teacher replaces the scenario, the old answers no longer match.
 * @param {string} fragment
 */
const keyOf = (fragment) => `${new URLSearchParams(fragment).get("view")}.${fragment.slice(-6)}`;

export class Marks {
  /** Each exercise, with its mark once it has one. @type {Map<string, Mark | undefined>} */
  #marks;

  /** True once the student has pressed Finish. Not every course system gives its status back, so the marks say it too. */
  finished = false;

  /** @param {string[]} exercises */
  constructor(exercises) {
    this.#marks = new Map(exercises.map((fragment) => [keyOf(fragment), undefined]));
  }

  /**
   * Takes up the marks of an earlier visit. Of two for one exercise, the one that has come further counts.
   * @param {string} suspended what `toString` gave then
   */
  restore(suspended) {
    for (const [key, given, done, answers = ""] of suspended.split(";").map((entry) => entry.split(":"))) {
      this.finished ||= key === finishedEntry;
      const score = Number(given);
      if (!this.#marks.has(key) || !(score >= 0 && score <= 1)) continue;
      const other = this.#marks.get(key);
      const behind = other && (score < other.score || answers.length < other.answers.length);
      if (!behind) this.#marks.set(key, { score, done: done === "1", answers });
    }
  }

  /** @param {string} exercise */
  of(exercise) {
    return this.#marks.get(keyOf(exercise));
  }

  /**
   * Keeps the newest answers and the best score, so that a further try cannot lower the score.
   * @param {string} exercise
   * @param {Mark} mark
   */
  take(exercise, { score, done, answers }) {
    const before = this.of(exercise);
    this.#marks.set(keyOf(exercise), { score: Math.max(score, before?.score ?? 0), done: done || Boolean(before?.done), answers });
  }

  get begun() {
    return [...this.#marks.values()].some(Boolean);
  }

  get done() {
    return [...this.#marks.values()].every((mark) => mark?.done);
  }

  /** The mean over all exercises, from 0 to 100, with two decimals. */
  get percent() {
    const sum = [...this.#marks.values()].reduce((total, mark) => total + (mark?.score ?? 0), 0);
    return Math.round((1e4 * sum) / this.#marks.size) / 100;
  }

  /** False if there is room for the scores only. */
  get answersFit() {
    return this.#write(true).length <= room;
  }

  toString() {
    return this.#write(this.answersFit);
  }

  /** @param {boolean} withAnswers */
  #write(withAnswers) {
    return [...this.#marks]
      .flatMap(([key, mark]) => (mark ? [`${key}:${mark.score}:${Number(mark.done)}:${withAnswers ? mark.answers : ""}`] : []))
      .concat(this.finished ? [finishedEntry] : [])
      .join(";");
  }
}
