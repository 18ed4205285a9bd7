// The workbench: two languages, how they differ, and a word stepped through each.

import { ask } from "./api.js";
import { afterTyping, drawing, field, focusOn, make, part } from "./dom.js";
import { inTurn, onClick, state } from "./state.js";

/** How many symbols have been read, or null for all. @type {?number} */
let step = null;
let length = 0;

export async function showBench() {
  const chosen = field("bench-problem").value;
  const problems = state.overview.problems.filter(({ hasTarget }) => hasTarget);
  const options = problems.map(({ id }) => make("option", { value: id, selected: id === chosen }, id));
  part("bench-problem").replaceChildren(make("option", { value: "" }, "none"), ...options);
  await compare();
}

/** Sets an answer beside its target. @param {string} problem @param {string} text */
export function putOnBench(problem, text) {
  part("bench-problem").replaceChildren(make("option", { value: problem }));
  field("bench-left").value = text;
  field("bench-right").value = field("bench-word").value = "";
  step = null;
}

async function compare() {
  const [left, right, problem, alphabet, word] = ["left", "right", "problem", "alphabet", "word"].map((name) => field(`bench-${name}`).value);
  field("bench-alphabet").disabled = Boolean(problem);
  field("bench-right").placeholder = problem ? `The target of ${problem}, unless you type another` : field("bench-left").placeholder;
  if (!left.trim() || !(problem || right.trim())) {
    return showOnly("Enter two languages, or choose a problem and enter an answer to it.");
  }
  try {
    show(await ask("bench", { left, right, problem: problem || null, alphabet, word: word || null, step }));
  } catch (error) {
    // While a language is being typed, it is often unfinished.
    showOnly(error instanceof Error ? error.message : String(error));
  }
}

/** @param {string} text */
function showOnly(text) {
  part("comparison").textContent = text;
  for (const id of ["tape", "side-left", "side-right"]) {
    part(id).replaceChildren();
  }
}

/** @param {import("./api.js").Comparison} result */
function show(result) {
  length = result.word.length;
  part("comparison").textContent = [...result.warnings, result.comparison].join("\n");
  const cells = result.word.map((symbol, index) => make("span", { className: index < result.step ? "read" : "" }, symbol));
  part("tape").replaceChildren(...(cells.length ? cells : ["ε"]));
  for (const [index, side] of result.sides.entries()) {
    const caption = side.drawing && !side.isAsWritten ? "Drawn as its minimal DFA." : "";
    part(index ? "side-right" : "side-left").replaceChildren(
      make("pre", {}, side.run),
      make("p", {}, side.states ? `Now in ${side.states}` : ""),
      side.drawing ? drawing(side.drawing) : "",
      make("p", { className: "quiet" }, caption),
    );
  }
}

/** @param {number} by */
function move(by) {
  step = Math.min(Math.max((step ?? length) + by, 0), length);
  return compare();
}

export function startBench() {
  part("tab-bench").addEventListener("input", afterTyping(() => {
    step = null;
    inTurn(compare);
  }));
  onClick("back", () => move(-1));
  onClick("forward", () => move(1));
}

/** @type {import("./state.js").Shortcut[]} */
export const benchShortcuts = [
  { keys: "e", does: "Type a language; Esc leaves it", run: () => focusOn("bench-left") },
  { keys: "ArrowRight ArrowLeft", does: "Read one symbol more, or one less", run: (key) => move(key === "ArrowRight" ? 1 : -1) },
];
