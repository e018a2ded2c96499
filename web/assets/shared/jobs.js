// Runs Go's long jobs in a Web Worker, and passes their reports back.

// From a blob, because a sandboxed frame and a file:// page may not start a worker from an address.
const script = URL.createObjectURL(new Blob([ASSETS.background], { type: "text/javascript" }));

export class Jobs {
  /** @type {Worker | undefined} */
  #worker;
  #busy = false;
  #id = 0;
  #timer = 0;
  #quietFrom = 0;
  #kind;
  #tell;
  #keepThread;

  /**
   * @param {string} kind the job's name in Go.
   * @param {(news: { job: number, report?: string, failure?: string }) => void} tell
   * @param {{ keepThread?: boolean }} [options] an idle thread starts the next job sooner, but holds on to its memory
   */
  constructor(kind, tell, { keepThread = true } = {}) {
    this.#keepThread = keepThread;
    this.#kind = kind;
    this.#tell = tell;
  }

  /**
   * Makes the job with this number the one that runs, and ends any other. 0 is no job.
   * @param {number} id
   * @param {WebAssembly.Module | (() => Promise<WebAssembly.Module>)} module the program, or what loads it
   * @param {() => Blob} input
   * @param {number} [delay] in ms. A job that follows another within this time waits this long before it starts,
   *   so that a drag does not start a job at every move.
   */
  follow(id, module, input, delay = 0) {
    if (id === this.#id) return;
    this.#id = id;
    clearTimeout(this.#timer);
    const replace = async () => {
      if (this.#busy || (!id && !this.#keepThread)) this.#stop();
      if (!id) return;
      try {
        const loaded = typeof module === "function" ? await module() : module;
        if (id === this.#id) this.#run(id, loaded, input());
      } catch (error) {
        this.#tell({ job: id, failure: error instanceof Error ? error.message : String(error) });
      }
    };
    if (!id) {
      // Go drops a job at its last report, just before the thread says that it is idle. Waiting for that saves ending the thread.
      this.#timer = window.setTimeout(replace, 50);
      return;
    }
    this.#timer = window.setTimeout(replace, performance.now() < this.#quietFrom ? delay : 0);
    this.#quietFrom = performance.now() + delay;
  }

  #stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#busy = false;
  }

  /**
   * @param {number} job
   * @param {WebAssembly.Module} module
   * @param {Blob} input
   */
  #run(job, module, input) {
    /** @param {string} failure */
    const fail = (failure) => {
      this.#stop();
      this.#tell({ job, failure });
    };
    try {
      this.#worker ??= new Worker(script);
    } catch (error) {
      fail(String(error));
      return;
    }
    this.#busy = true;
    this.#worker.onerror = (event) => fail(event.message || "the thread could not start");
    this.#worker.onmessage = ({ data }) => {
      if (data.failure) fail(data.failure);
      else if (data.report) this.#tell({ job, report: data.report });
      else this.#busy = false;
    };
    this.#worker.postMessage({ module, kind: this.#kind, input });
  }
}
