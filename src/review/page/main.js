// The tabs, the keys, and keeping up with changes that are made elsewhere.

import { shown } from "./answer.js";
import { ask, useAssignment } from "./api.js";
import { benchShortcuts, putOnBench, showBench, startBench } from "./bench.js";
import { classShortcuts, showClass, startClass } from "./class.js";
import { field, focusOn, key, leaveField, make, part, toast } from "./dom.js";
import { lookUp, openFirstWaiting, queueShortcuts, refreshQueue, startQueue, undo } from "./queue.js";
import { showSimilar, similarShortcuts } from "./similar.js";
import { inTurn, loadOverview, onClick, showStudents, state, studentNamed } from "./state.js";

const MILLISECONDS_BETWEEN_LOOKS = 2_000;
/** These move the focus, which cannot wait its turn: the next key is already meant for the field. */
const FOCUSING_KEYS = ["e", "m", "t", "/"];

/** @type {Record<string, {show: () => unknown, shortcuts: import("./state.js").Shortcut[]}>} */
const TABS = {
  queue: { show: refreshQueue, shortcuts: queueShortcuts },
  class: { show: showClass, shortcuts: classShortcuts },
  bench: { show: showBench, shortcuts: benchShortcuts },
  similar: { show: showSimilar, shortcuts: similarShortcuts },
};
let tab = "queue";

/** @type {import("./state.js").Shortcut[]} */
const SHORTCUTS = [
  { keys: "u", does: "Undo", run: () => undo().then(tab === "class" ? showClass : null) },
  { keys: "/", does: "Find a student", run: () => focusOn("find") },
  { keys: "h", does: "Hide or show names", run: toggleNames },
  { keys: "w", does: "Take this answer to the workbench", run: toBench },
  { keys: "Q", does: "The queue", run: () => openTab("queue") },
  { keys: "C", does: "The class", run: () => openTab("class") },
  { keys: "W", does: "The workbench", run: () => openTab("bench") },
  { keys: "S", does: "Similar work", run: () => openTab("similar") },
  { keys: "F", does: "Finish: write the reports", run: finish },
  { keys: "?", does: "These keys", run: showKeys },
];

/** @param {string} name */
async function openTab(name, show = TABS[name].show) {
  tab = name;
  for (const button of part("tabs").querySelectorAll("button")) {
    button.ariaPressed = String(button.dataset.tab === name);
    part(`tab-${button.dataset.tab}`).hidden = button.dataset.tab !== name;
  }
  leaveField();
  await show();
}

async function toggleNames() {
  state.hidesNames = !state.hidesNames;
  part("hide").ariaPressed = String(state.hidesNames);
  showStudents();
  await TABS[tab].show();
}

async function toBench() {
  if (shown.answer && shown.problem?.hasTarget) {
    putOnBench(shown.answer.problem, field("text").value);
  }
  await openTab("bench");
}

async function finish() {
  toast("Writing the reports…");
  const { index, waiting } = await ask("finish");
  await loadOverview();
  toast(`The reports are written: ${index}${waiting ? `\nAnswers that still have no mark: ${waiting}` : ""}`);
}

function showKeys() {
  const rows = [...TABS[tab].shortcuts, ...SHORTCUTS].map(({ keys, does }) => {
    const names = keys.replace(/1 .* 9/, "1–9").replaceAll("Arrow", "").split(" ");
    return make("tr", {}, make("td", {}, ...names.flatMap((name) => [key(name), " "])), make("td", {}, does));
  });
  part("key-list").replaceChildren(...rows);
  /** @type {HTMLDialogElement} */ (part("keys")).showModal();
}

async function find() {
  const id = studentNamed(field("find").value);
  if (id === undefined) {
    throw new Error("No single student has that in their name or id.");
  }
  field("find").value = "";
  await openTab("queue", () => lookUp(id));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  if (event.key === "Escape") {
    leaveField();
  }
  const isForTarget = target.matches("input:not([type=checkbox]), textarea, select, dialog *") || (event.key === "Enter" && target.matches("button, summary"));
  if (isForTarget || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const shortcut = () => [...TABS[tab].shortcuts, ...SHORTCUTS].find(({ keys }) => keys.split(" ").includes(event.key));
  if (!shortcut()) {
    return;
  }
  event.preventDefault();
  // A key that is held down may move, but must not decide a row of answers unseen.
  if (event.repeat && !/^[jk]$|^Arrow/.test(event.key)) {
    return;
  }
  if (FOCUSING_KEYS.includes(event.key)) {
    shortcut()?.run(event.key);
  } else {
    inTurn(() => shortcut()?.run(event.key));
  }
}

/** Another tab, another TA or an editor may have changed the files. */
async function lookForChanges() {
  const { version } = state.overview;
  await loadOverview();
  if (state.overview.version !== version && (tab === "queue" || tab === "class")) {
    await TABS[tab].show();
  }
}

/** @param {number} index */
async function openAssignment(index) {
  useAssignment(index);
  state.history = [];
  await loadOverview();
  await openTab("queue", openFirstWaiting);
}

async function start() {
  const names = await ask("assignments");
  part("assignment").replaceChildren(...names.map((name, index) => make("option", { value: String(index) }, name)));
  part("assignment").hidden = names.length < 2;
  await openAssignment(0);
}

startQueue();
startClass();
startBench();
onClick("hide", toggleNames);
onClick("finish", finish);
onClick("help", showKeys);
onClick("to-bench", toBench);
for (const button of part("tabs").querySelectorAll("button")) {
  button.addEventListener("click", () => inTurn(() => openTab(button.dataset.tab ?? tab)));
}
part("assignment").addEventListener("change", () => inTurn(() => openAssignment(Number(field("assignment").value))));
part("find").addEventListener("keydown", (event) => event.key === "Enter" && inTurn(find));
document.addEventListener("keydown", onKey);
setInterval(() => !document.hidden && document.body.ariaBusy !== "true" && inTurn(lookForChanges), MILLISECONDS_BETWEEN_LOOKS);
inTurn(start);
