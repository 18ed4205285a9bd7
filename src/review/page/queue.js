// The queue of one problem, and moving through it as answers are decided.

import { moveCandidate, showAnswer, shown, watchTyping } from "./answer.js";
import { ask } from "./api.js";
import { badge, field, focusOn, leaveField, make, part, toast } from "./dom.js";
import { changedReading, dropDraft, keepDraft, pendingDecision, showMarking, takeOffer, watchMarking } from "./marking.js";
import { inTurn, loadOverview, nameOf, onClick, state } from "./state.js";

/** @typedef {import("./api.js").Item} Item */

let problemId = "";
/** @type {Item[]} */
let items = [];
/** The student on show, who need not be in the queue. @type {string | undefined} */
let student;

const problem = () => state.overview.problems.find(({ id }) => id === problemId) ?? state.overview.problems[0];
const itemIndex = () => items.findIndex(({ members }) => members.some((member) => member.student === student));
const isWaiting = (/** @type {Item} */ item) => item.members.some((member) => member.isWaiting);

/** The first member who waits, or else the first. @param {Item | undefined} item */
function firstOf(item) {
  return (item?.members.find((member) => member.isWaiting) ?? item?.members[0])?.student;
}

/** @param {string} id @param {string} [wanted] A student; by default the first who waits. */
export async function openProblem(id, wanted) {
  problemId = id;
  await loadItems();
  await openStudent(wanted ?? firstOf(items.find(isWaiting) ?? items[0]));
}

export async function openFirstWaiting() {
  const { problems } = state.overview;
  await openProblem((problems.find(({ progress }) => progress.waiting) ?? problems[0]).id);
}

async function loadItems() {
  problemId = problem().id;
  items = await ask("queue", { problem: problemId });
  part("problems").replaceChildren(...state.overview.problems.map(problemButton));
  part("items").replaceChildren(...items.map(itemRow));
}

/** After a change that was made elsewhere. What staff are typing is left alone. */
export async function refreshQueue() {
  const isBeingEdited = part("judged").contains(document.activeElement) || changedReading().reading;
  await loadItems();
  const isKnown = state.overview.students.some(({ id }) => id === student);
  const member = items[itemIndex()]?.members.find((other) => other.student === student);
  const wasDecidedElsewhere = member && member.decided !== shown.answer?.decided;
  if (isBeingEdited && isKnown && !wasDecidedElsewhere) {
    markCurrent();
    return;
  }
  await openStudent(isKnown ? student : firstOf(items[0]));
  if (isBeingEdited && wasDecidedElsewhere) {
    toast("Somebody has just decided this answer. Saving will replace their decision.", true);
  }
}

/** @param {import("./api.js").Problem} of */
function problemButton({ id, progress }) {
  const properties = { ariaPressed: String(id === problemId), onclick: () => inTurn(() => openProblem(id)) };
  return make("button", properties, `${id} `, progress.waiting ? badge("undecided", String(progress.waiting)) : "");
}

/** @param {Item} item */
function itemRow(item) {
  const { tier, summary, members } = item;
  const scores = new Set(members.map(({ score }) => score ?? "?"));
  const isDone = members.every((member) => member.decided && !member.isWaiting);
  return make(
    "li",
    { onclick: () => inTurn(() => openStudent(firstOf(item))) },
    make("span", { className: "score" }, isDone ? badge("done", [...scores].join(", ")) : badge(tier)),
    make("b", {}, members.length > 1 ? `${members.length} students` : nameOf(members[0].student)),
    make("p", {}, state.hidesNames && tier === "undecided" ? "needs a person" : summary.replaceAll("`", "")),
  );
}

function markCurrent() {
  part("items").querySelector("[aria-current]")?.removeAttribute("aria-current");
  const row = part("items").children[itemIndex()];
  row?.setAttribute("aria-current", "true");
  row?.scrollIntoView({ block: "nearest" });
}

/** A student who is looked up is decided alone. @param {string} id */
export async function lookUp(id) {
  await openStudent(id);
  field("whole").checked = false;
}

/** @param {string | undefined} id */
async function openStudent(id) {
  const earlierItem = itemIndex();
  const answer = id === undefined ? null : await ask("answer", { student: id, problem: problemId });
  keepDraft();
  student = id;
  part("nothing").hidden = Boolean(answer);
  part("handed-in").hidden = part("judged").hidden = !answer;
  markCurrent();
  if (!answer) {
    shown.answer = null;
    return;
  }
  const members = items[itemIndex()]?.members ?? [];
  const place = members.findIndex((member) => member.student === id) + 1;
  if (itemIndex() !== earlierItem || shown.answer?.problem !== problemId) {
    field("whole").checked = id === firstOf(items[itemIndex()]);
  }
  showAnswer(answer, problem(), members.length > 1 ? `${place} of ${members.length} alike` : "");
  showMarking(members.length);
}

/** @param {number} by */
async function moveItem(by) {
  const item = items[itemIndex() + by];
  if (item) {
    await openStudent(firstOf(item));
  }
}

/** @param {number} by */
async function moveMember(by) {
  const members = items[itemIndex()]?.members ?? [];
  const place = members.findIndex((member) => member.student === student);
  await openStudent(members.at((place + by) % members.length)?.student ?? student);
}

/** @param {number} by */
async function moveProblem(by) {
  const { problems } = state.overview;
  await openProblem(problems.at((problems.indexOf(problem()) + by) % problems.length)?.id ?? problemId);
}

/** To the next who waits in this group, or the next item, or the next problem that has a queue. */
async function goOn() {
  const index = itemIndex();
  const member = items[index]?.members.find((other) => other.isWaiting && other.student !== student);
  const next = member && shown.answer?.decision ? member.student : firstOf(items[index + 1]);
  if (next !== undefined) {
    return openStudent(next);
  }
  const { problems } = state.overview;
  const later = problems[problems.indexOf(problem()) + 1];
  if (later) {
    return openProblem(later.id);
  }
  await openStudent(student);
  toast("That was the last answer. F writes the reports.");
}

/** @param {import("./api.js").Decision} decision */
async function decide(decision, stays = false) {
  const { answer } = shown;
  if (!answer) {
    return;
  }
  if (Number.isNaN(decision.score)) {
    throw new Error("A mark is a number, or a share such as 50%.");
  }
  // Answers of one language are not one text, so a reading is for its own student.
  const item = items[itemIndex()];
  const isForGroup = item && field("whole").checked && (!decision.reading || item.tier === "undecided");
  const others = isForGroup ? item.members.filter((member) => member.student !== answer.student) : [];
  // Whoever was given a mark of their own keeps it.
  const joined = others.filter(({ decided }) => !decided || decided === answer.decided);
  const members = [{ student: answer.student, fingerprint: answer.fingerprint, decided: answer.decided }, ...joined];
  const { addition } = await ask("decide", { problem: answer.problem, members, ...decision });
  state.history.push({ addition, problem: answer.problem, student: answer.student });
  answer.decision = decision;
  dropDraft();
  leaveField();
  await loadOverview();
  await loadItems();
  const kept = others.length > joined.length ? `; ${others.length - joined.length} decided apart stay as they are` : "";
  toast(`Saved for ${members.length > 1 ? `${members.length} students` : nameOf(answer.student)}${kept}. u undoes it.`);
  await (stays ? openStudent(student) : goOn());
}

async function save() {
  const pending = pendingDecision();
  leaveField();
  await (pending ? decide(pending.decision) : goOn());
}

/** @param {number} score */
function mark(score) {
  return decide({ score, comment: field("comment").value.trim(), ...changedReading() });
}

export async function undo() {
  const last = state.history.pop();
  if (!last) {
    toast("There is nothing to undo. x withdraws an earlier decision.");
    return;
  }
  await ask("undo", { addition: last.addition });
  await loadOverview();
  await (last.problem ? openProblem(last.problem, last.student) : refreshQueue());
  toast("Undone.");
}

export function startQueue() {
  watchTyping();
  watchMarking(decide);
  part("marking").addEventListener("submit", (event) => {
    event.preventDefault();
    inTurn(save);
  });
  part("text").addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      inTurn(save);
    }
  });
  onClick("full", () => mark(problem().points));
  onClick("zero", () => mark(0));
  onClick("undo", undo);
  onClick("candidate", () => moveCandidate(1));
}

/** @type {import("./state.js").Shortcut[]} */
export const queueShortcuts = [
  { keys: "Enter", does: "Accept the reading or save the mark, and go on", run: save },
  { keys: "j k", does: "Next or previous answer", run: (key) => moveItem(key === "j" ? 1 : -1) },
  { keys: "] [", does: "Next or previous problem", run: (key) => moveProblem(key === "]" ? 1 : -1) },
  { keys: ". ,", does: "Next or previous student of a group", run: (key) => moveMember(key === "." ? 1 : -1) },
  { keys: "g", does: "Decide for the whole group, or for this student", run: () => part("whole").click() },
  { keys: "e", does: "Type or correct the reading; Ctrl+Enter saves it, Esc leaves it", run: () => focusOn("text") },
  { keys: "c v", does: "Try the next or previous candidate, or an unclaimed part", run: (key) => moveCandidate(key === "c" ? 1 : -1) },
  { keys: "f", does: "Full marks", run: () => mark(problem().points) },
  { keys: "0", does: "No marks", run: () => mark(0) },
  { keys: "m", does: "Type a mark, or a share such as 50%", run: () => focusOn("score") },
  { keys: "t", does: "Type a comment", run: () => focusOn("comment") },
  { keys: "1 2 3 4 5 6 7 8 9", does: "Tick the rubric, or reuse a mark with its comment", run: (key) => takeOffer(Number(key) - 1) },
  { keys: "x", does: "Go back to the automatic mark", run: () => shown.answer?.decision && decide({}, true) },
  { keys: "o", does: "Show the student's next file", run: () => shown.work?.open(shown.work.file + 1) },
  { keys: "ArrowRight ArrowLeft", does: "Turn the page", run: (key) => shown.work?.turn(key === "ArrowRight" ? 1 : -1) },
  { keys: "ArrowDown ArrowUp", does: "Scroll the page", run: (key) => shown.work?.scroll(key === "ArrowDown" ? 1 : -1) },
];
