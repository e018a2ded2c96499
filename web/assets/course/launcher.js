// The page that a course system opens. It frames the lessons and exercises, hears scores by SPLICE, and passes them on by SCORM.
import { Marks } from "./marks.js";
import { findAPI, Session } from "./scorm.js";

const plan = ncsCoursePlan;
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const contents = /** @type {HTMLSelectElement} */ (byId("contents"));

/** @returns {{ session?: Session, obstacle?: string }} the obstacle says why nothing will be saved */
function connect() {
  const api = findAPI();
  if (!api) return { obstacle: "No course system was found, so the score is not saved." };
  try {
    const session = new Session(api);
    addEventListener("pagehide", () => session.finish(), { once: true });
    return { session, obstacle: session.counts ? undefined : "This is a preview or a review, so the score is not saved." };
  } catch {
    return { obstacle: "The course system does not answer, so the score could not be saved. Open the activity again." };
  }
}

const { session, obstacle } = connect();
const marks = new Marks(
  plan.pages.flatMap((page) => page.exercise ?? []),
  session?.suspended ?? "",
);
/** A course system may turn "completed" into a verdict of its own, which then stands. */
const judged = ["passed", "failed"].includes(session?.status ?? "");
let finished = judged || session?.status === "completed";
/** True while Finish waits for its second press. */
let warned = false;
let frame = document.createElement("iframe");

/** Stores all that there is, and says how that went. */
function save() {
  finished ||= marks.done;
  /** @type {Record<string, string>} */
  const values = { "cmi.core.lesson_location": contents.value };
  if (!judged) values["cmi.core.lesson_status"] = finished ? "completed" : "incomplete";
  if (marks.begun) {
    values["cmi.suspend_data"] = String(marks);
    Object.assign(values, { "cmi.core.score.min": "0", "cmi.core.score.max": "100", "cmi.core.score.raw": String(marks.percent) });
  }
  const failed = !obstacle && !session?.save(values);
  let news = marks.begun ? "Saved." : "It is saved after each answer.";
  if (finished) news = "Finished and saved.";
  if (!marks.answersFit) news += " The answers are too long to keep for your next visit.";
  if (failed) news = "The score could not be saved. Check your connection, and keep this page open.";
  byId("score").textContent = `Score ${Math.round(marks.percent)}%.`;
  byId("news").textContent = obstacle ?? news;
  byId("news").classList.toggle("error", failed || Boolean(obstacle));
  warned = false;
  byId("finish").textContent = "Finish";
  byId("retry").hidden = !failed;
  byId("finish").hidden = finished || failed || !marks.begun || Boolean(obstacle);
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
// The visit was ended when the page was left.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

document.title = byId("title").textContent = plan.title;
contents.append(...plan.pages.map(({ title }, at) => new Option(title, String(at))));
contents.onchange = () => show(contents.selectedIndex);
byId("pages").hidden = plan.pages.length === 1;
byId("next").onclick = () => contents.selectedIndex + 1 < plan.pages.length && show(contents.selectedIndex + 1);
byId("retry").onclick = save;
byId("finish").onclick = () => {
  // A course system may count nothing that comes after, so one stray tap must not do it.
  finished = warned;
  save();
  if (finished) return;
  warned = true;
  byId("news").textContent = "Is this your final score?";
  byId("finish").textContent = "Yes, finish";
};
show(plan.pages[Number(session?.location)] ? Number(session?.location) : 0);
