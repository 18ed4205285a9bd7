// What all the tabs share: the class as the server last gave it, and the order of actions.

import { ask } from "./api.js";
import { make, part, toast } from "./dom.js";

/** @typedef {{keys: string, does: string, run: (key: string) => unknown}} Shortcut */

export const state = {
  /** @type {import("./api.js").Overview} */
  overview: { version: -1, title: "", fault: null, changes: [], problems: [], students: [], notices: [], entries: [], strays: 0 },
  hidesNames: false,
  /** What can be undone, and where it was decided. @type {{addition: number, problem?: string, student?: string}[]} */
  history: [],
};

/** @type {Map<string, {label: string, number: number}>} */
let students = new Map();

/** @param {string} id */
export function nameOf(id) {
  const student = students.get(id);
  return state.hidesNames ? `Student ${student?.number ?? "?"}` : (student?.label ?? id);
}

/** Without case or accents. @param {string} text */
const folded = (text) => text.normalize("NFD").replace(/\p{Mark}/gu, "").toLowerCase();

/** The id of the student that a typed text stands for, if it is just one. @param {string} text */
export function studentNamed(text) {
  const wanted = folded(text.trim());
  const ids = [...students.keys()];
  const exact = ids.find((id) => folded(id) === wanted || folded(nameOf(id)) === wanted);
  const partly = ids.filter((id) => folded(`${nameOf(id)} ${students.get(id)?.label}`).includes(wanted));
  return exact ?? (partly.length === 1 ? partly[0] : undefined);
}

export function showStudents() {
  part("students").replaceChildren(...[...students.keys()].map((id) => make("option", { value: nameOf(id) })));
}

export async function loadOverview() {
  const earlier = state.overview;
  const overview = (state.overview = await ask("overview"));
  if (JSON.stringify(earlier.students) !== JSON.stringify(overview.students)) {
    students = new Map(
      overview.students.map(({ id, name }, index) => [id, { label: name ? `${name} (${id})` : id, number: index + 1 }]),
    );
    showStudents();
  }
  document.title = `Review: ${overview.title}`;
  part("title").textContent = overview.title;
  Object.assign(part("fault"), { textContent: overview.fault, hidden: !overview.fault });

  const needed = overview.problems.reduce((sum, { progress }) => sum + progress.needed, 0);
  const waiting = overview.problems.reduce((sum, { progress }) => sum + progress.waiting, 0);
  Object.assign(part("progress"), { max: needed || 1, value: needed ? needed - waiting : 1 });
  part("left").textContent = waiting ? `${waiting} of ${needed} waiting` : "None waiting";
  if (overview.changes.length && String(overview.changes) !== String(earlier.changes)) {
    toast(`The class was graded again. Marks changed: ${overview.changes.length}. The Class tab lists them.`);
  }
}

let lastAction = Promise.resolve();
let actionsLeft = 0;

/** Runs actions one after another, so that a quick second key acts on the next answer. @param {() => unknown} action */
export function inTurn(action) {
  actionsLeft += 1;
  document.body.ariaBusy = "true";
  lastAction = lastAction.then(async () => {
    try {
      await action();
    } catch (error) {
      toast(error instanceof Error ? error.message : String(error), true);
    }
    actionsLeft -= 1;
    document.body.ariaBusy = String(actionsLeft > 0);
  });
}

/** @param {string} id @param {() => unknown} action */
export function onClick(id, action) {
  part(id).addEventListener("click", () => {
    part(id).blur();
    inTurn(action);
  });
}
