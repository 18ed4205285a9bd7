// What concerns the class as a whole: notices, changed marks, and files that need an owner.

import { ask } from "./api.js";
import { field, focusOn, leaveField, make, part, prose, toast } from "./dom.js";
import { inTurn, loadOverview, nameOf, onClick, state, studentNamed } from "./state.js";
import { Work } from "./work.js";

export async function showClass() {
  const { notices, changes, entries, strays } = state.overview;
  const rows = notices.map(({ student, problem, text }) => {
    const about = student ? nameOf(student) : problem;
    return make("li", {}, about ? make("b", {}, `${about}: `) : "", ...prose(text));
  });
  part("notices").replaceChildren(...(rows.length ? rows : [make("li", { className: "quiet" }, "Nothing.")]));
  part("changes").textContent = changes.join("\n") || "None. Saving the assignment's file grades the class again.";

  const options = entries.map((path, index) => make("option", { value: String(index) }, path));
  part("entry").replaceChildren(
    make("optgroup", { label: "Nobody's" }, ...options.slice(0, strays)),
    make("optgroup", { label: "Taken for a student's" }, ...options.slice(strays)),
  );
  await showEntry();
}

async function showEntry() {
  const entry = Number(field("entry").value);
  const files = state.overview.entries.length ? await ask("entry", { entry }) : [];
  new Work(part("entry-work"), files, `entry/${entry}`, 0);
}

async function give() {
  const typed = field("owner").value.trim();
  const known = studentNamed(typed);
  if (!typed || (!known && !confirm(`The class has no single student "${typed}". Add one with that id?`))) {
    return;
  }
  const student = known ?? typed;
  const entry = Number(field("entry").value);
  const path = state.overview.entries[entry];
  if (entry >= state.overview.strays && !confirm(`"${path}" counts as another student's work now. Take it from them?`)) {
    return;
  }
  const { addition } = await ask("give", { path, student });
  state.history.push({ addition });
  field("owner").value = "";
  leaveField();
  await loadOverview();
  await showClass();
  toast(`Given to ${nameOf(student)}. u undoes it.`);
}

export function startClass() {
  part("entry").addEventListener("change", () => inTurn(showEntry));
  part("give").addEventListener("submit", (event) => {
    event.preventDefault();
    inTurn(give);
  });
  onClick("regrade", async () => {
    await ask("regrade");
    await loadOverview();
    await showClass();
  });
}

/** @type {import("./state.js").Shortcut[]} */
export const classShortcuts = [{ keys: "e", does: "Choose a file to give to a student", run: () => focusOn("entry") }];
