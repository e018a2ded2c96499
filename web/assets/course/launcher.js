// The page that a course system opens. It frames the lessons and exercises, hears scores by SPLICE, and passes them on by SCORM.
import { Attempt } from "./attempt.js";
import { Marks } from "./marks.js";
import { findPlayer, reachable, Session } from "./scorm.js";

/** How often a failed save is tried again. */
const retryMs = 10_000;

const plan = ncsCoursePlan;
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const contents = /** @type {HTMLSelectElement} */ (byId("contents"));

/** @returns {{ session?: Session, obstacle?: string }} the obstacle says why nothing will be saved */
function connect() {
  const player = findPlayer();
  if (!player) return { obstacle: "No course system was found, so the score is not saved." };
  try {
    const session = new Session(player);
    return { session, obstacle: session.counts ? undefined : "This is a preview or a review, so the score is not saved." };
  } catch {
    return { obstacle: "The course system does not answer, so the score could not be saved. Open the activity again." };
  }
}

const { session, obstacle } = connect();
const attempt = session?.counts ? new Attempt(session, giveWay) : undefined;
const marks = new Marks(plan.pages.flatMap((page) => page.exercise ?? []));
marks.restore(session?.suspended ?? "");
marks.restore(attempt?.unsent ?? "");
/** A course system may turn "completed" into a verdict of its own, which then stands. */
const judged = ["passed", "failed"].includes(session?.status ?? "");
marks.finished ||= judged || session?.status === "completed";
/** True while Finish waits for its second press. */
let warned = false;
/** How the latest save has gone. @type {"sending" | "sent" | "failed"} */
let delivery = "sending";
let frame = document.createElement("iframe");

/** @returns {Record<string, string>} all that the course system is to hold */
function values() {
  /** @type {Record<string, string>} */
  const all = {};
  if (marks.begun) {
    all["cmi.suspend_data"] = String(marks);
    Object.assign(all, { "cmi.core.score.min": "0", "cmi.core.score.max": "100", "cmi.core.score.raw": String(marks.percent) });
  }
  all["cmi.core.lesson_location"] = contents.value;
  // The status follows the score, since Open edX publishes the score that it has when it hears "completed".
  // Open edX also never gives the status back. So on a later visit "incomplete" is not sent, since it might undo "completed".
  const unknown = session?.status === "" && session.suspended !== "";
  if (!judged && (marks.finished || !unknown)) all["cmi.core.lesson_status"] = marks.finished ? "completed" : "incomplete";
  return all;
}

async function save() {
  marks.finished ||= marks.done;
  warned = false;
  if (delivery === "sent") delivery = "sending";
  report();
  if (!session || !attempt?.held) return;
  const suspended = String(marks);
  attempt.sending(suspended);
  const arrived = await session.save(values());
  if (arrived) attempt.sent(suspended);
  if (arrived && suspended !== String(marks)) return; // a later save has the last word
  delivery = arrived ? "sent" : "failed";
  report();
}

function news() {
  if (delivery === "failed") return "The score could not be saved yet. Check your connection, and keep this page open.";
  if (warned) return "Is this your final score?";
  if (!marks.begun) return "It is sent to your course after each answer.";
  if (delivery === "sending") return "Sending…";
  const sent = marks.finished ? "Finished, and sent to your course." : "Sent to your course.";
  return marks.answersFit ? sent : `${sent} The answers are too long to keep for your next visit.`;
}

/** Draws the bar. */
function report() {
  if (attempt && !attempt.held) return giveWay();
  const trouble = delivery === "failed" || Boolean(obstacle);
  byId("score").textContent = `Score ${Math.round(marks.percent)}%.`;
  byId("news").textContent = obstacle ?? news();
  byId("news").classList.toggle("error", trouble);
  byId("retry").hidden = delivery !== "failed";
  byId("finish").textContent = warned ? "Yes, finish" : "Finish";
  byId("finish").hidden = marks.finished || trouble || !marks.begun;
}

/** Closes this tab's copy of the activity, which would overwrite newer marks and reveal answers. */
function giveWay() {
  frame.remove();
  for (const id of ["pages", "score", "retry", "finish"]) byId(id).hidden = true;
  byId("news").textContent = "You have opened this activity in another tab. Go on there, or open it again from your course.";
}

async function retry() {
  // Moodle saves by a synchronous request, which freezes the page while the network is down. So check the network first.
  if (delivery === "failed" && (await reachable())) save();
}

/** @param {number} at */
function turnTo(at) {
  contents.selectedIndex = at;
  byId("next").ariaDisabled = String(at === plan.pages.length - 1);
  save();
}

/** @param {number} at */
function show(at) {
  const { title, lesson, exercise } = plan.pages[at];
  // The student's id stands after the #, so no server sees it.
  const variant = plan.varies && session?.student ? `&variant=${encodeURIComponent(session.student)}` : "";
  // A new frame, unlike a new address, leaves the browser's history alone.
  frame = Object.assign(document.createElement("iframe"), { title, src: lesson ?? `embed.html?splice&graded#${exercise}${variant}` });
  frame.onload = followLessonLink;
  byId("page").replaceChildren(frame);
  turnTo(at);
}

function followLessonLink() {
  const path = frame.contentDocument?.location.pathname; // there is none for a page on file://
  const at = plan.pages.findIndex(({ lesson }) => lesson && path?.endsWith(lesson));
  if (at >= 0 && at !== contents.selectedIndex) turnTo(at);
}

addEventListener("message", ({ source, data }) => {
  const { exercise } = plan.pages[contents.selectedIndex];
  if (!exercise || !source || source !== frame.contentWindow) return;
  if (data?.subject === "SPLICE.getState") {
    frame.contentWindow?.postMessage({ subject: "SPLICE.getState.response", message_id: data.message_id, state: marks.of(exercise) }, "*");
  } else if (data?.subject === "SPLICE.reportScoreAndState") {
    marks.take(exercise, { ...data.state, score: data.score });
    save();
  }
});
addEventListener("online", retry);
setInterval(retry, retryMs);
// A tab that has given way sends nothing more: some course systems store all that they hold when a visit ends.
addEventListener("pagehide", () => (attempt?.held ?? true) && session?.finish(), { once: true });
// Leaving the page has ended the SCORM visit. If Back restores the page, a reload starts a new one.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

document.title = byId("title").textContent = plan.title;
contents.append(...plan.pages.map(({ title }, at) => new Option(title, String(at))));
contents.onchange = () => show(contents.selectedIndex);
byId("pages").hidden = plan.pages.length === 1;
byId("next").onclick = () => contents.selectedIndex + 1 < plan.pages.length && show(contents.selectedIndex + 1);
byId("retry").onclick = save;
byId("finish").onclick = () => {
  // A course system may count nothing that comes after, so one stray tap must not do it.
  marks.finished = warned;
  warned = !warned;
  if (marks.finished) save();
  else report();
};
show(plan.pages[Number(session?.location)] ? Number(session?.location) : 0);
