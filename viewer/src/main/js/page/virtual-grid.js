import { make } from "./dom.js";

/**
 * @typedef {object} Cells
 * @property {number} minWidth in CSS pixels
 * @property {number} height
 * @property {(index: number) => HTMLElement} create
 * @property {(first: number, end: number) => void} onScreen told which cells can be seen
 */

/** A scrolling grid that holds elements only for the rows on screen and one to either side. */
export class VirtualGrid {
  /** @private */
  count = 0;
  /** @private */
  columns = 1;
  /** @private @type {Map<number, HTMLElement>} */
  items = new Map();

  /**
   * @param {HTMLElement} scroller whose only child is a list
   * @param {Cells} cells
   */
  constructor(scroller, cells) {
    /** @private */
    this.scroller = scroller;
    /** @private */
    this.list = /** @type {HTMLElement} */ (scroller.firstElementChild);
    /** @private */
    this.cells = cells;
    scroller.onscroll = () => this.layOut();
    new ResizeObserver(() => this.layOut()).observe(scroller);
  }

  clear() {
    this.items.clear();
    this.list.replaceChildren();
    this.setCount(0);
  }

  /** @param {number} count */
  setCount(count) {
    this.count = count;
    this.layOut();
  }

  /** @param {number} index */
  reveal(index) {
    const { scroller, cells } = this;
    const top = Math.floor(index / this.columns) * cells.height;
    const lowest = top + 1.25 * cells.height - scroller.clientHeight;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), top);
    this.layOut();
  }

  layOut() {
    const { scroller, list, cells } = this;
    if (scroller.clientHeight === 0) {
      return;
    }
    const columns = Math.max(1, Math.floor(list.clientWidth / cells.minWidth));
    this.columns = columns;
    list.style.height = `${Math.ceil(this.count / columns) * cells.height}px`;
    const first = columns * Math.floor(scroller.scrollTop / cells.height);
    const end = columns * Math.ceil((scroller.scrollTop + scroller.clientHeight) / cells.height);
    this.fill(Math.max(0, first - columns), Math.min(this.count, end + columns));
    cells.onScreen(first, Math.min(this.count, end));
  }

  /**
   * Keeps the elements that stay, and so the focus, and keeps all in order for the Tab key.
   * @private
   * @param {number} first
   * @param {number} end
   */
  fill(first, end) {
    const { items, columns, cells } = this;
    for (const [index, item] of items) {
      if (index < first || index >= end) {
        item.remove();
        items.delete(index);
      }
    }
    for (let index = end - 1; index >= first; index--) {
      let item = items.get(index);
      if (!item) {
        item = make("li", {}, cells.create(index));
        this.list.insertBefore(item, items.get(index + 1) ?? null);
        items.set(index, item);
      }
      Object.assign(item.style, {
        top: `${Math.floor(index / columns) * cells.height}px`,
        left: `${(100 * (index % columns)) / columns}%`,
        width: `${100 / columns}%`,
        height: `${cells.height}px`,
      });
    }
  }
}
