// Pairs of students who share something rare, side by side.

import { ask } from "./api.js";
import { drawing, make, part, prose } from "./dom.js";
import { inTurn, nameOf } from "./state.js";
import { Work } from "./work.js";

/** A row for each pair and problem. @type {{students: string[], problem: string, evidence: string[]}[]} */
let rows = [];
let current = 0;

export async function showSimilar() {
  rows = [];
  for (const { students, evidence } of await ask("similar")) {
    for (const problem of new Set(evidence.map((item) => item.problem))) {
      rows.push({ students, problem, evidence: evidence.filter((item) => item.problem === problem).map(({ text }) => text) });
    }
  }
  const elements = rows.map(({ students, problem, evidence }, index) =>
    make(
      "li",
      { onclick: () => inTurn(() => open(index)) },
      make("b", {}, `${students.map(nameOf).join(" and ")} · ${problem}`),
      ...evidence.map((text) => make("p", {}, ...prose(text))),
    ),
  );
  part("pairs").replaceChildren(...(elements.length ? elements : [make("li", {}, "No pair was found.")]));
  await open(current);
}

/** @param {number} index */
async function open(index) {
  current = Math.min(Math.max(index, 0), Math.max(rows.length - 1, 0));
  const row = rows[current];
  for (const [place, element] of [...part("pairs").children].entries()) {
    element.ariaCurrent = String(place === current);
  }
  for (const [side, id] of ["first", "second"].entries()) {
    if (!row) {
      part(id).replaceChildren();
      continue;
    }
    const answer = await ask("answer", { student: row.students[side], problem: row.problem });
    const frame = make("div", { className: "work" });
    const picture = answer.reading?.drawing;
    part(id).replaceChildren(make("h2", {}, `${row.problem} · ${nameOf(answer.student)}`), picture ? drawing(picture) : "", frame);
    new Work(frame, answer.files, `file/${answer.index}`, answer.firstFile);
  }
}

/** @type {import("./state.js").Shortcut[]} */
export const similarShortcuts = [{ keys: "j k", does: "Next or previous pair", run: (key) => open(current + (key === "j" ? 1 : -1)) }];
