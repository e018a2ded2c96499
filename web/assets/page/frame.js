// The embed's side of the talk with <ncs-playground>. element.js is the other side.

/** The commands that the page around an embed may send, and their actions. @type {Map<string, (value: string, id: string) => Action>} */
const commands = new Map();
commands.set("load", (file, failure) => ({ type: "load-scenario", file, failure }));
commands.set("seek", (value) => ({ type: "seek", value }));
commands.set("seek-by", (value) => ({ type: "seek-by", value }));
commands.set("play", (on) => ({ type: "play", on: on === "true" }));

/** The origin to report to, once the page around has spoken. A plain iframe reports nothing. @type {string | undefined} */
let listener;

/** Events from before it spoke. @type {object[]} */
const early = [];

/** @param {{ events?: object[] } & Record<string, unknown>} message */
export function tellHost(message) {
  if (listener) parent.postMessage({ ncs: 1, ...message }, listener);
  else if (early.length < 4) early.push(...(message.events ?? []));
}

/** The height last reported. */
let height = 0;

/** Call after drawing: a frame that is out of sight is not rendered, so no observer notices its changes. */
export function tellHeight() {
  if (!listener) return;
  const now = Math.ceil(document.body.getBoundingClientRect().height);
  if (now !== height) tellHost({ height: now });
  height = now;
}

/** @param {Dispatch} dispatch */
export function listenToHost(dispatch) {
  addEventListener("message", ({ source, origin, data }) => {
    if (source !== parent || data?.ncs !== 1) return;
    if (!listener) {
      listener = origin === "null" ? "*" : origin;
      new ResizeObserver(tellHeight).observe(document.body);
      parent.postMessage({ ncs: 1, events: early.splice(0) }, listener);
    }
    const { type, id = "", value = "" } = data.action ?? {};
    const action = commands.get(type)?.(String(value), String(id));
    if (action) dispatch({ ...action, call: Number(data.call) });
    else tellHeight();
  });
  if (parent !== window) parent.postMessage({ ncs: 1, hello: true }, "*");
}
