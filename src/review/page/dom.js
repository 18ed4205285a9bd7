// Building the page. Text only ever goes in as text, so nothing that a student wrote can run.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} id */
export function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** An input, a text area or a select. @param {string} id */
export function field(id) {
  return /** @type {HTMLInputElement} */ (part(id));
}

/** With code in place of backticks. @param {string} text */
export function prose(text) {
  const pieces = text.split("`");
  if (pieces.length % 2 === 0) {
    return [text];
  }
  return pieces.map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
}

/** @type {Record<string, string>} */
const SIGNS = { correct: "✓", unrefuted: "≈", incorrect: "✗", invalid: "!", missing: "–", undecided: "?", flagged: "⚑", done: "✓" };

/** Each status has a sign, so that colour is never the only cue. @param {string} status */
export function badge(status, text = status) {
  return make("span", { className: `badge ${status}` }, `${SIGNS[status]} ${text}`);
}

/** @param {string} svg */
export function drawing(svg) {
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return make("img", { className: "drawing", alt: "The automaton", src });
}

/** @param {string} name */
export function key(name) {
  return make("kbd", {}, name);
}

let toastTimer = 0;

/** @param {string} text */
export function toast(text, hasFailed = false) {
  Object.assign(part("toast"), { textContent: text, hidden: false, className: hasFailed ? "failed" : "" });
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => (part("toast").hidden = true), hasFailed ? 10_000 : 2_500);
}

/** Runs `work` once typing pauses. @param {() => void} work */
export function afterTyping(work) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(work, 120);
  };
}

/** Gives the keys back to the page. */
export function leaveField() {
  if (document.activeElement instanceof HTMLElement) {
    document.activeElement.blur();
  }
}

/** @param {string} id */
export function focusOn(id) {
  part(id).focus();
  if (part(id) instanceof HTMLInputElement) {
    field(id).select();
  }
}
