"use strict";
const table = /** @type {HTMLTableElement} */ (document.getElementById("table"));
const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const shown = /** @type {HTMLElement} */ (document.getElementById("shown"));
const rows = Array.from(table.tBodies[0].rows);
const headings = Array.from(table.rows[0].cells);
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** @param {HTMLTableRowElement} row @returns {string} */
function searchable(row) {
  const statuses = Array.from(row.querySelectorAll("a"), (link) => link.title);
  return [row.cells[0].textContent, ...statuses].join(" ").toLowerCase();
}

/** @param {number} column @returns {void} */
function sortBy(column) {
  const sign = headings[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
  headings.forEach((heading) => heading.removeAttribute("aria-sort"));
  headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  /** @type {(a: HTMLElement, b: HTMLElement) => number} */
  const order = (a, b) =>
    column === 0 ? byName(a.textContent ?? "", b.textContent ?? "") : Number(a.dataset.value) - Number(b.dataset.value);
  table.tBodies[0].append(...rows.slice().sort((a, b) => sign * order(a.cells[column], b.cells[column])));
}

const texts = rows.map(searchable);
search.addEventListener("input", () => {
  const words = search.value.toLowerCase().split(/\s+/);
  rows.forEach((row, index) => (row.hidden = !words.every((word) => texts[index].includes(word))));
  shown.textContent = search.value ? `${rows.filter((row) => !row.hidden).length} of ${rows.length}` : "";
});
headings.forEach((heading, column) => heading.addEventListener("click", () => sortBy(column)));
