// The form under an answer, and the decision that it stands for.

import { shown } from "./answer.js";
import { badge, field, key, make, part } from "./dom.js";
import { inTurn, state } from "./state.js";

/** @typedef {import("./api.js").Decision} Decision */

/** The rubric's items that are ticked, or null while none has been touched. @type {?string[]} */
let ticked = null;
/** Called with a decision that one click or key makes. @type {(decision: Decision) => unknown} */
let decideAtOnce = () => {};

const FIELDS = ["text", "score", "comment"];
/** The form as it was filled in for the answer on show, or null once that has been saved. @type {?string[]} */
let asShown = null;
/** What was typed or ticked and not saved, by answer. @type {Map<string, {values: string[], ticked: ?string[]}>} */
const drafts = new Map();

const draftKey = () => JSON.stringify([state.overview.title, shown.answer?.problem, shown.answer?.student, shown.answer?.fingerprint]);
const values = () => FIELDS.map((id) => field(id).value);

/** Before another answer is shown. */
export function keepDraft() {
  if (asShown && String(values()) !== String(asShown)) {
    drafts.set(draftKey(), { values: values(), ticked });
  } else {
    drafts.delete(draftKey());
  }
}

export function dropDraft() {
  asShown = null;
}

function restoreDraft() {
  const draft = drafts.get(draftKey());
  if (!draft) {
    return;
  }
  for (const [index, id] of FIELDS.entries()) {
    field(id).value = draft.values[index];
  }
  ticked = draft.ticked;
  field("text").dispatchEvent(new Event("input"));
}

/** @param {typeof decideAtOnce} decide */
export function watchMarking(decide) {
  decideAtOnce = decide;
  for (const id of FIELDS) {
    part(id).addEventListener("input", showAction);
    part(id).addEventListener("change", showAction);
  }
  // A typed mark takes the place of the rubric's.
  part("score").addEventListener("input", () => {
    ticked = null;
    showOffers();
  });
}

/** @param {number} groupSize */
export function showMarking(groupSize) {
  const { answer, problem } = shown;
  const decision = answer?.decision;
  ticked = decision?.ticked ?? null;
  field("score").value = String(decision?.score ?? "");
  field("score").placeholder = String(answer?.score ?? "");
  field("comment").value = decision?.comment ?? "";
  part("points").textContent = `of ${problem?.points}`;
  part("group").hidden = groupSize < 2;
  part("group-size").textContent = `All ${groupSize}`;
  asShown = values();
  restoreDraft();
  const withoutScore = decision?.reading == null ? "with a comment" : "as staff read it";
  const by = decision?.score == null ? withoutScore : "set by staff";
  part("decided").replaceChildren(...(decision ? [badge("done", `${answer?.score ?? "?"} ${by}`), " ", key("x"), " withdraws it"] : []));
  showOffers();
  showAction();
}

/** The rubric's items, or else the comments that have been made before. */
function showOffers() {
  const rubric = shown.problem?.rubric ?? [];
  const offers = rubric.length
    ? rubric.map(({ text, points }) => ({ text, points: points > 0 ? `+${points}` : `${points}` }))
    : (shown.answer?.comments ?? []).map(({ text, score }) => ({ text, points: `${score}` }));
  const buttons = offers.map(({ text, points }, index) => {
    const isTicked = ticked?.includes(text) ?? false;
    const properties = { ariaPressed: String(isTicked), onclick: () => inTurn(() => takeOffer(index)) };
    const box = rubric.length ? (isTicked ? "☑" : "☐") : "";
    return make("button", properties, index < 9 ? key(String(index + 1)) : "", make("b", {}, `${box} ${points}`), text);
  });
  part("offers").replaceChildren(...buttons.map((button) => make("li", {}, button)));
}

/** Ticks an item of the rubric, or gives an earlier mark with its comment. @param {number} index */
export async function takeOffer(index) {
  const { rubric = [], points = 0 } = shown.problem ?? {};
  const comment = shown.answer?.comments[index];
  if (!rubric.length && comment) {
    await decideAtOnce({ score: comment.score, comment: comment.text });
  }
  if (!rubric[index]) {
    return;
  }
  const wasTicked = (/** @type {string} */ text) => ticked?.includes(text) ?? false;
  const items = rubric.filter(({ text }, place) => wasTicked(text) !== (place === index));
  ticked = items.map(({ text }) => text);
  const start = rubric.some((item) => item.points > 0) ? 0 : points;
  const sum = items.reduce((total, item) => total + item.points, start);
  field("score").value = String(Math.round(Math.min(Math.max(sum, 0), points) * 1e6) / 1e6);
  showOffers();
  showAction();
}

/** The reading, if staff have changed it or chosen another. @returns {Decision} */
export function changedReading() {
  const text = field("text").value;
  const candidate = shown.answer?.candidates[shown.candidate];
  if (shown.problem?.isForStaff || !text.trim() || text.trim() === shown.answer?.text.trim()) {
    return {};
  }
  return { reading: text, from: candidate?.isUnclaimed ? candidate.from : null };
}

/** What Enter would save, and how its button says so. Null if it would only go on. */
export function pendingDecision() {
  const { answer, problem } = shown;
  const comment = field("comment").value.trim();
  const typed = field("score").value.trim().replace(",", ".");
  const reading = changedReading();
  const earlier = answer?.decision;
  const isAsBefore = !reading.reading && comment === (earlier?.comment ?? "") && typed === String(earlier?.score ?? "");
  if (!answer || (isAsBefore && !answer.isWaiting && String(ticked) === String(earlier?.ticked ?? null))) {
    return null;
  }
  if (ticked) {
    return { label: "Save mark", decision: { ticked, comment } };
  }
  // A new reading takes the place of an earlier mark.
  if (typed && !(reading.reading && typed === String(earlier?.score))) {
    const score = typed.endsWith("%") ? Math.round(Number(typed.slice(0, -1)) * (problem?.points ?? 0)) / 100 : Number(typed);
    return { label: "Save mark", decision: { score, comment, ...reading } };
  }
  if (reading.reading) {
    return { label: "Save reading", decision: { comment, ...reading } };
  }
  if (answer.score !== null && earlier?.reading == null) {
    // Only a flag needs the mark to be set. Otherwise it should follow the assignment.
    return answer.isWaiting
      ? { label: "Keep mark", decision: { score: answer.score, comment } }
      : { label: "Save comment", decision: { comment } };
  }
  if (answer.reading?.score != null) {
    return { label: "Accept reading", decision: { reading: answer.text, from: earlier?.from, comment } };
  }
  return isAsBefore ? null : { label: "Save comment", decision: { comment } };
}

function showAction() {
  const idle = shown.answer?.isWaiting ? "Skip" : "Next";
  part("save").replaceChildren(`${pendingDecision()?.label ?? idle} `, key("Enter"));
}
