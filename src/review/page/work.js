// What a student handed in: a row of their files, and one of them open at the right place.

import { address } from "./api.js";
import { key, make } from "./dom.js";
import { state } from "./state.js";

/** In pixels. */
const CONTEXT_ABOVE = 90;
/** A page is enlarged until its answer fills this share of the frame, but no more than so many times. */
const SHARE_FILLED = 0.85;
const GREATEST_ZOOM = 2;

export class Work {
  /**
   * @param {HTMLElement} frame
   * @param {import("./api.js").File[]} files
   * @param {string} owner The start of the address of each picture.
   * @param {number} first
   */
  constructor(frame, files, owner, first) {
    this.frame = frame;
    this.files = files;
    this.owner = owner;
    this.file = first;
    this.page = 0;
    this.open(first);
  }

  /** @param {number} index It wraps round. */
  open(index) {
    this.file = index % Math.max(this.files.length, 1);
    this.page = this.files[this.file]?.page ?? 0;
    this.show();
  }

  /** @param {number} by */
  turn(by) {
    const pages = this.files[this.file]?.pages ?? 1;
    this.page = Math.min(Math.max(this.page + by, 0), pages - 1);
    this.show();
  }

  /** @param {number} direction */
  scroll(direction) {
    const sheet = this.frame.querySelector(".sheet");
    sheet?.scrollBy(0, (direction * sheet.clientHeight) / 2);
  }

  show() {
    const file = this.files[this.file];
    if (!file) {
      this.frame.replaceChildren(make("p", { className: "quiet" }, "Nothing was handed in."));
      return;
    }
    const sheet = make("div", { className: "sheet" }, this.content(file));
    this.frame.replaceChildren(this.tabs(file), sheet);
    const reveal = () => {
      const marked = sheet.querySelector("mark, .region");
      if (marked instanceof HTMLElement) {
        sheet.scrollTo(marked.offsetLeft - (sheet.clientWidth - marked.offsetWidth) / 2, marked.offsetTop - CONTEXT_ABOVE);
      }
    };
    sheet.querySelector("img")?.addEventListener("load", reveal);
    reveal();
  }

  /** @param {import("./api.js").File} open */
  tabs(open) {
    const row = make("nav", {});
    for (const [index, { name }] of this.files.entries()) {
      const label = state.hidesNames ? `File ${index + 1}` : name;
      row.append(make("button", { ariaPressed: String(index === this.file), onclick: () => this.open(index) }, label));
    }
    if (this.files.length > 1) {
      row.append(key("o"));
    }
    if (open.pages) {
      row.append(
        make("button", { ariaLabel: "Previous page", onclick: () => this.turn(-1) }, key("←")),
        `Page ${this.page + 1} of ${open.pages}`,
        make("button", { ariaLabel: "Next page", onclick: () => this.turn(1) }, key("→")),
      );
    }
    return row;
  }

  /** @param {import("./api.js").File} file */
  content(file) {
    if (file.kind === "text" || file.kind === "other") {
      return markedText(file.text ?? "", file.lines);
    }
    const src = address(`${this.owner}/${this.file}/${this.page}`);
    const picture = make("img", { src, alt: "What was handed in" });
    if (file.kind === "picture") {
      return picture;
    }
    const page = make("div", { className: "page" }, picture);
    if (file.region && file.page === this.page) {
      const [left, top, width, height] = file.region.map((share) => `${100 * share}%`);
      page.style.width = `${100 * Math.min(Math.max(SHARE_FILLED / file.region[2], 1), GREATEST_ZOOM)}%`;
      Object.assign(page.appendChild(make("div", { className: "region" })).style, { left, top, width, height });
    }
    return page;
  }
}

/** @param {string} text @param {?number[]} [marked] The first and the last line, from 1. */
function markedText(text, marked) {
  const lines = text.split(/(?<=\n)/);
  if (!marked || marked[1] - marked[0] + 1 >= lines.length) {
    return make("pre", {}, text);
  }
  const between = (/** @type {number} */ start, end = lines.length) => lines.slice(start, end).join("");
  const [first, last] = marked;
  return make("pre", {}, between(0, first - 1), make("mark", {}, between(first - 1, last)), between(last));
}
