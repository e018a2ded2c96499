// SPLICE, the protocol by which Runestone and our course packages keep an exercise's score and answers.

const option = new URLSearchParams(location.search).get("splice");
const wanted = parent !== window && option !== null && option !== "false" && option !== "0";

let messages = 0;

/**
 * The page around may be on any origin: whoever frames the embed with this option has asked to be told.
 * @param {object} message
 * @returns {string} its id
 */
function post(message) {
  const id = `ncs-${++messages}`;
  parent.postMessage({ ...message, message_id: id }, "*");
  return id;
}

/** @param {{ type?: string, detail?: Record<string, unknown> }[]} events */
export function reportScores(events) {
  for (const { type, detail = {} } of wanted ? events : []) {
    const { score, answers, variant, done } = detail;
    if (type === "score") post({ subject: "SPLICE.reportScoreAndState", score, state: { answers, variant, done } });
  }
}

/**
 * Nothing waits for the state, since a host may never answer.
 * @param {Dispatch} dispatch
 */
export function askForState(dispatch) {
  if (!wanted) return;
  const id = post({ subject: "SPLICE.getState" });
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || data?.subject !== "SPLICE.getState.response" || data.message_id !== id) return;
    const { answers, variant = "" } = unpacked(data.state) ?? {};
    if (typeof answers === "string") dispatch({ type: "resume-exercise", answers, variant: String(variant) });
  });
}

/**
 * A host that stores the state as JSON may hand that text back.
 * @param {any} state
 */
function unpacked(state) {
  try {
    return typeof state === "string" ? JSON.parse(state) : state;
  } catch {
    return undefined;
  }
}
