// Stands in for Go until it has started, with what the build has recorded: see web/recording.go.

export class Replay {
  #recording;
  #frame;

  /** @param {Recording} recording */
  constructor(recording) {
    this.#recording = recording;
    this.#frame = recording.frames[recording.frames.length - 1];
  }

  /** Whether more than the opening is recorded. */
  get steps() {
    return this.#recording.steps > 0;
  }

  get update() {
    return this.#frame.update;
  }

  /** @returns {Patch[]} all regions */
  get patches() {
    return Object.entries(this.#frame.shows).map(([id, form]) => [id, this.#recording.regions[id][form]]);
  }

  /** The actions that bring Go to this frame. */
  get path() {
    return [...(this.#recording.prepare ?? []), ...(this.#frame.reach ?? [])];
  }

  /**
   * @param {Action} action
   * @returns {boolean} whether it is recorded
   */
  follow(action) {
    const { frames, steps } = this.#recording;
    const value = action.value ?? action.Value; // scripts spell it "value", and the actions in Go's HTML "Value"
    const step = Math.round(Math.max(0, Math.min(Number(value ?? 0), steps)));
    const next = frames[action.type === "seek" && steps ? step : this.#frame.leads[`${action.type} ${value ?? ""}`.trim()]];
    this.#frame = next ?? this.#frame;
    return Boolean(next);
  }
}
