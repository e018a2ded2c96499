// <ncs-playground>: the embed page in an iframe that the host page's styles cannot reach.
// It exchanges messages with page/frame.js, inside the frame. docs/embedding.md describes the element.

const page = new URL("embed.html", /** @type {HTMLScriptElement} */ (document.currentScript).src);
const options = [
  "example",
  "view",
  "panels",
  "charts",
  "present",
  "step",
  "at",
  "strategy",
  "from",
  "autoplay",
  "locked",
  "theme",
  "variant",
];

// Important rules of a shadow tree beat important rules of the page.
const sheet = new CSSStyleSheet();
sheet.replaceSync(`
  :host { all: initial !important; display: block !important; direction: ltr !important; }
  :host([hidden]) { display: none !important; }
  :host::before, :host::after { content: none !important; }
  div, iframe { display: block; width: 100%; border: 0; }
  div { height: 480px; }
  iframe { height: 100%; }
  .behind { position: absolute; height: 0 !important; overflow: hidden; visibility: hidden; }
  section { position: relative; }
  @media screen { slot:has(+ :not(.behind)) { display: none; } }
  @media print { .pictured { display: none; } }`);

/** @typedef {{ type: string, id?: string, value?: string }} Command */

class Playground extends HTMLElement {
  static observedAttributes = ["src", ...options];

  #box = document.createElement("div");
  /** @type {HTMLIFrameElement | undefined} */
  #frame;
  /** The build's picture of a lesson's figure. It stands in until the frame has drawn the same, and on paper. @type {HTMLElement | null} */
  #picture = null;
  #greeted = false;
  /** Calls that have no answer yet, by number. @type {Map<number, { command: Promise<Command>, resolve: (v: unknown) => void, reject: (e: Error) => void }>} */
  #calls = new Map();
  #count = 0;
  /** Commands go out in the order of their calls, also when one waits for a download. */
  #sending = Promise.resolve();
  #sight = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && this.#start(), { rootMargin: "200px" });
  /** Out of sight, the frame does not notice a new width. A message without a command makes it report its height again. */
  #size = new ResizeObserver(() => this.#greeted && this.#send());

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    const picture = Object.assign(document.createElement("slot"), { name: "picture" });
    root.appendChild(document.createElement("section")).append(picture, this.#box);
  }

  connectedCallback() {
    addEventListener("message", this.#receive);
    this.#size.observe(this.#box);
    this.#showPicture(this.querySelector(":scope > [slot=picture]"));
    // Until the document is parsed, an inline scenario may not be there yet.
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => this.#sight.observe(this));
    else this.#sight.observe(this);
  }

  disconnectedCallback() {
    removeEventListener("message", this.#receive);
    this.#sight.disconnect();
    this.#size.disconnect();
    this.#stop();
  }

  /**
   * @param {string} name
   * @param {string | null} before
   * @param {string | null} after
   */
  attributeChangedCallback(name, before, after) {
    if (before === after) return;
    this.#picture?.remove(); // it shows the options as they were
    this.#showPicture(null);
    if (!this.#frame) return;
    if (name === "step" && after !== null) {
      this.goTo(after === "last" ? Infinity : Number(after)).catch(() => {});
    } else {
      this.#stop();
      this.#start();
    }
  }

  /** @param {object | string} scenario an object, or JSON text */
  load(scenario) {
    return this.#call({ type: "load", value: typeof scenario === "string" ? scenario : JSON.stringify(scenario) });
  }

  /** @param {number} [by] steps forward, or back if negative */
  step(by = 1) {
    return this.#call({ type: "seek-by", value: String(by) });
  }

  /** @param {number} step */
  goTo(step) {
    return this.#call({ type: "seek", value: String(step) });
  }

  play() {
    return this.#call({ type: "play", value: "true" });
  }

  pause() {
    return this.#call({ type: "play", value: "false" });
  }

  /**
   * @param {Command | Promise<Command>} command
   * @returns {Promise<unknown>}
   */
  #call(command) {
    this.#start();
    return new Promise((resolve, reject) => {
      this.#calls.set(++this.#count, { command: Promise.resolve(command), resolve, reject });
      if (this.#greeted) this.#send(this.#count);
    });
  }

  /** @param {number} [call] the number of the call; without one, the message carries no command */
  #send(call) {
    const [frame, command] = [this.#frame, call && this.#calls.get(call)?.command];
    this.#sending = this.#sending.then(async () => {
      // A sandboxed page passes its sandbox on, and then the frame has no origin to name.
      frame?.contentWindow?.postMessage({ ncs: 1, call, action: await command }, origin === "null" ? "*" : page.origin);
    });
  }

  /** @param {HTMLElement | null} picture */
  #showPicture(picture) {
    this.#picture = picture;
    this.#box.className = picture ? "pictured behind" : "";
  }

  /** @returns {Promise<Command> | undefined} */
  #ownScenario() {
    const [src, script] = [this.getAttribute("src"), this.querySelector("script")];
    // Without a script child, the text is a scenario only if it looks like one: it may be a fallback.
    const inline = (script ?? this).textContent?.trim() ?? "";
    if (!src) return script || inline.startsWith("{") ? Promise.resolve({ type: "load", value: inline }) : undefined;
    return fetch(src)
      .then((response) => (response.ok ? response.text() : Promise.reject(new Error(`the server answered ${response.status}`))))
      .then(
        (value) => ({ type: "load", value }),
        (error) => ({ type: "load", id: `could not fetch ${src}: ${error.message}` }),
      );
  }

  #start() {
    if (this.#frame || !this.isConnected) return;
    this.#sight.disconnect();
    const address = new URL(this.#picture?.dataset.address ?? "", page);
    const scenario = this.#picture ? undefined : this.#ownScenario();
    for (const name of options) if (this.hasAttribute(name)) address.searchParams.set(name, this.getAttribute(name) ?? "");
    if (scenario) address.searchParams.set("wait", "");
    this.#frame = Object.assign(document.createElement("iframe"), { src: address.href, title: this.title || "NCS Playground" });
    this.#frame.allowFullscreen = true;
    this.#box.append(this.#frame);
    if (scenario) this.#call(scenario).catch(() => {}); // the embed shows the fault, and sends an error event
  }

  #stop() {
    this.#frame?.remove();
    this.#frame = undefined;
    this.#greeted = false;
    for (const { reject } of this.#calls.values()) reject(new Error("the embed was removed or restarted"));
    this.#calls.clear();
  }

  /** @param {MessageEvent} event */
  #receive = ({ source, origin: from, data }) => {
    if (!source || source !== this.#frame?.contentWindow || (from !== page.origin && origin !== "null") || data?.ncs !== 1) return;
    if (data.hello) {
      this.#greeted = true;
      for (const call of [undefined, ...this.#calls.keys()]) this.#send(call);
    }
    if (data.height) {
      this.#box.style.height = `${data.height}px`;
      this.#box.classList.remove("behind");
    }
    for (const { type, detail } of data.events ?? []) this.dispatchEvent(new CustomEvent(type, { detail, bubbles: type !== "error" }));
    const call = this.#calls.get(data.call);
    this.#calls.delete(data.call);
    if (data.failure) call?.reject(new Error(data.failure));
    else call?.resolve(data.position);
  };
}

if (!customElements.get("ncs-playground")) customElements.define("ncs-playground", Playground);
