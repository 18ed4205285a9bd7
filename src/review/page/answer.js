// One answer: what was handed in on one side, and how it was read on the other.

import { ask } from "./api.js";
import { afterTyping, badge, drawing, field, key, make, part, prose } from "./dom.js";
import { inTurn, nameOf, state } from "./state.js";
import { Work } from "./work.js";

/** @typedef {import("./api.js").Answer} Answer */

export const shown = {
  /** @type {?Answer} */
  answer: null,
  /** @type {?import("./api.js").Problem} */
  problem: null,
  /** @type {?Work} */
  work: null,
  /** Which of the answer's candidates is in the text area, or -1. */
  candidate: -1,
};

/** @param {Answer} answer @param {import("./api.js").Problem} problem @param {string} place Its place in its group. */
export function showAnswer(answer, problem, place) {
  const work = new Work(part("work"), answer.files, `file/${answer.index}`, answer.firstFile);
  const candidate = answer.candidates.findIndex(({ text }) => text.trim() === answer.text.trim());
  Object.assign(shown, { answer, problem, work, candidate });
  part("who").replaceChildren(`${problem.id} · ${nameOf(answer.student)}`, make("span", { className: "quiet" }, place));
  part("prompt").replaceChildren(...prose(problem.prompt));
  const reasons = problem.isForStaff && answer.text ? [] : answer.reasons;
  part("reasons").replaceChildren(...reasons.map((reason) => make("p", {}, ...prose(reason))));
  part("reading").hidden = problem.isForStaff;
  part("to-bench").hidden = !problem.hasTarget;
  field("text").value = answer.text;
  showCandidate();
  showReading(answer.reading);
}

function showCandidate() {
  const count = shown.answer?.candidates.length ?? 0;
  const label = shown.candidate < 0 ? `Candidates: ${count} ` : `Candidate ${shown.candidate + 1} of ${count} `;
  part("candidate").replaceChildren(label, key("c"));
  const from = shown.answer?.candidates[shown.candidate]?.from;
  const isChosen = from && !state.hidesNames && field("text").value !== shown.answer?.text;
  part("origin").replaceChildren(...(isChosen ? prose(`From ${from}`) : []));
  part("candidate").hidden = count === 0 || (count === 1 && shown.candidate === 0);
}

/** @param {?import("./api.js").Reading} reading */
function showReading(reading) {
  const frame = part("verdict");
  if (!reading) {
    frame.replaceChildren();
    return;
  }
  frame.replaceChildren(make("p", {}, badge(reading.status), ` ${reading.score ?? "?"} of ${shown.problem?.points}, as read here`));
  for (const { label, text, line } of reading.messages) {
    const where = line ? make("span", { className: "quiet" }, ` (line ${line})`) : "";
    frame.append(make("p", { className: `remark ${label}` }, make("b", {}, label), ...prose(text), where));
  }
  if (reading.drawing) {
    // Before the hints, which are of less use to staff than the picture.
    frame.insertBefore(drawing(reading.drawing), frame.querySelector(".hint, .note"));
  }
  if (reading.repair) {
    frame.append(make("details", {}, make("summary", {}, "Repair"), make("pre", {}, reading.repair)));
  }
}

async function preview() {
  const { answer } = shown;
  const text = field("text").value;
  const reading = await ask("preview", { problem: answer?.problem, text });
  if (shown.answer === answer && field("text").value === text) {
    showReading(reading);
  }
}

/** @param {number} by */
export async function moveCandidate(by) {
  const candidates = shown.answer?.candidates ?? [];
  if (!candidates.length) {
    return;
  }
  shown.candidate = (Math.max(shown.candidate, by < 0 ? 0 : -1) + by + candidates.length) % candidates.length;
  const { text, file } = candidates[shown.candidate];
  field("text").value = text;
  field("text").dispatchEvent(new Event("change"));
  shown.work?.open(file);
  showCandidate();
  await preview();
}

export function watchTyping() {
  part("text").addEventListener("input", afterTyping(() => inTurn(preview)));
}
