// The embed's side of the talk with <ncs-playground>. element.js is the other side.

/** The actions that the page around an embed may send. */
const commands = new Set(["load", "seek", "seek-by", "play"]);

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
    if (commands.has(type)) dispatch({ type, id: String(id), value: String(value), call: Number(data.call) });
    else tellHeight();
  });
  if (parent !== window) parent.postMessage({ ncs: 1, hello: true }, "*");
}
