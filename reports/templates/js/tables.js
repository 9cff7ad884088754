// Tables that sort and filter, and whose downloads follow.

import { html } from "./drawing.js";

// The lines before the first row, in each kind of download.
const HEAD_LINES = { csv: 1, tex: 5 };

const NUMBERS = /(?:(?<![\w.])[-+])?\d+(?:\.\d+)?(?:e[-+]\d+)?/g;

/** A number or a size must stand whole in the text: 0.7 finds 0.700, but not 0.75. */
function holdsWord(text, word) {
  if (/^\d+x\d+$/.test(word)) return text.match(/\d+x\d+/g)?.includes(word);
  if (!/^[-+]?\d*\.?\d+(e[-+]?\d+)?$/.test(word)) return text.includes(word);
  return text.match(NUMBERS)?.some((number) => Number(number) === Number(word));
}

function compareCells(left, right) {
  const difference = Number(left) - Number(right);
  return Number.isNaN(difference) ? left.localeCompare(right, "en", { numeric: true }) : difference;
}

export class InteractiveTable {
  /** `block` holds the table and its links. Each link's file has a line for each row. */
  constructor(block) {
    this.table = block.querySelector("table");
    this.body = this.table.tBodies[0];
    this.numbers = new Map([...this.body.rows].map((row, at) => [row, at]));
    this.files = [...block.querySelectorAll("a[download]")].map((link) => {
      const start = link.href.slice(0, link.href.indexOf(",") + 1);
      const lines = decodeURIComponent(link.href.slice(start.length)).split("\n");
      return { link, start, lines };
    });
    if (this.body.rows.length > 1) {
      for (const heading of this.table.tHead.rows[0].cells) this.addSorting(heading);
    }
    if ("filters" in block.dataset) this.addFilter(block);
  }

  addSorting(heading) {
    const button = html("button", { type: "button", title: "Sort" }, [...heading.childNodes]);
    heading.append(button);
    heading.addEventListener("click", () => this.sortBy(heading));
  }

  sortBy(heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const text = (row) => row.cells[heading.cellIndex].textContent.trim().replace(/°$/, "");
    const isBlank = (row) => text(row) === "–";
    const rows = [...this.body.rows];
    rows.sort((a, b) => isBlank(a) - isBlank(b) || sign * compareCells(text(a), text(b)));
    this.body.append(...rows);
    this.updateDownloads();
  }

  addFilter(block) {
    const input = html("input", { type: "search" });
    // This line is printed too, so that a part of the table never passes for the whole.
    const count = html("span", { class: "small", role: "status" });
    input.addEventListener("input", () => {
      const query = input.value.trim();
      const rows = `${this.filterBy(query)} of ${this.body.rows.length} rows`;
      count.textContent = query && `Filtered by “${query}”: ${rows}`;
    });
    const filter = html("p", { class: "filter" }, [html("label", {}, ["Filter ", input]), count]);
    block.querySelector(".scroll").before(filter);
  }

  /** Show the rows that hold every word, and count them. 20x5 finds 20×5. */
  filterBy(query) {
    const plain = (text) => text.toLowerCase().replaceAll("×", "x");
    const words = plain(query).split(/\s+/);
    for (const row of this.body.rows) {
      const text = plain([...row.cells].map((cell) => cell.textContent).join(" "));
      row.hidden = !words.every((word) => holdsWord(text, word));
    }
    this.updateDownloads();
    return [...this.body.rows].filter((row) => !row.hidden).length;
  }

  updateDownloads() {
    const shown = [...this.body.rows].filter((row) => !row.hidden);
    for (const { link, start, lines } of this.files) {
      const head = HEAD_LINES[link.download.split(".").at(-1)];
      const rows = shown.map((row) => lines[head + this.numbers.get(row)]);
      const all = [...lines.slice(0, head), ...rows, ...lines.slice(head + this.numbers.size)];
      link.href = start + encodeURIComponent(all.join("\n"));
    }
  }
}
