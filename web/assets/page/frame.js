// Exchanges messages between the embed, inside its frame, and <ncs-playground> on the host page: see embed/element.js.
import { askForState, reportScores } from "./splice.js";

/** The commands that the page around an embed may send, and their actions. @type {Map<string, (value: string, id: string) => Action>} */
const commands = new Map();
commands.set("load", (file, failure) => ({ type: "load-scenario", file, failure }));
commands.set("seek", (value) => ({ type: "seek", value }));
commands.set("seek-by", (value) => ({ type: "seek-by", value }));
commands.set("play", (on) => ({ type: "play", on: on === "true" }));

/**
 * The host page's origin, once it has sent a message. A page with a plain iframe never sends one.
 * @type {string | undefined}
 */
let listener;

/** Events that wait for the host page's first message. @type {object[]} */
const early = [];

/** @param {{ events?: object[] } & Record<string, unknown>} message */
export function tellHost(message) {
  reportScores(message.events ?? []);
  if (listener) parent.postMessage({ ncs: 1, ...message }, listener);
  else if (early.length < 4) early.push(...(message.events ?? []));
}

/** The height last reported, or 0 before the first drawing. */
let height = 0;

/** Call after drawing: a frame that is out of sight is not rendered, so no observer notices its changes. */
export function tellHeight() {
  if (parent === window || !document.body.classList.contains("embed")) return;
  const now = Math.ceil(document.body.getBoundingClientRect().height);
  if (now === height) return;
  height = now;
  if (listener) tellHost({ height });
  else parent.postMessage({ subject: "lti.frameResize", height }, "*"); // Canvas and Runestone obey this
}

/** @param {Dispatch} dispatch */
export function listenToHost(dispatch) {
  addEventListener("message", ({ source, origin, data }) => {
    if (source !== parent || data?.ncs !== 1) return;
    if (!listener) {
      listener = origin === "null" ? "*" : origin;
      height = 0;
      parent.postMessage({ ncs: 1, events: early.splice(0) }, listener);
    }
    const { type, id = "", value = "" } = data.action ?? {};
    const action = commands.get(type)?.(String(value), String(id));
    if (action) dispatch({ ...action, call: Number(data.call) });
    else tellHeight();
  });
  if (parent === window) return;
  // A plain iframe keeps its height while it loads.
  new ResizeObserver(() => (listener || height) && tellHeight()).observe(document.body);
  parent.postMessage({ ncs: 1, hello: true }, "*");
  askForState(dispatch);
}
