import { button, element, input, make } from "./dom.js";
import { pageLink } from "./route.js";
import { Thumbnails } from "./thumbnails.js";
import { VirtualGrid } from "./virtual-grid.js";

/** @import {Address} from "../messages.js" */
/** @import {EngineProxy} from "./engine-proxy.js" */

/** Below this width of the window, in CSS pixels, the strip starts closed. */
const ROOM_FOR_STRIP = 900;

/** Turns a document's pages: by buttons, by number, and from a strip of thumbnails. */
export class Pager {
  /** @private @type {Address} */
  address = { name: "", isFile: false, page: 1 };
  /** @private */
  pages = 0;
  /** @private */
  stripWanted = innerWidth >= ROOM_FOR_STRIP;
  /** @private */
  strip = element("#strip");

  /** @param {EngineProxy} engine */
  constructor(engine) {
    /** @private */
    this.thumbnails = new Thumbnails(engine, 110);
    /** @private */
    this.grid = new VirtualGrid(this.strip, {
      minWidth: 100,
      height: 150,
      create: (index) => this.card(index + 1),
      onScreen: (first, end) =>
        this.thumbnails.want(Array.from({ length: end - first }, (_, i) => this.at(first + i + 1))),
    });
    button("#previous").onclick = () => this.turn(-1);
    button("#next").onclick = () => this.turn(1);
    input("#page").onchange = () => this.go(Math.trunc(input("#page").valueAsNumber));
    button("#toggle-strip").onclick = () => this.showStrip(!this.stripWanted);
  }

  /** @param {Address} address */
  show(address) {
    const sameDocument = address.name === this.address.name;
    this.address = address;
    this.setPages(sameDocument ? this.pages : 0);
  }

  /** @param {number} pages 0 while the number is not known */
  setPages(pages) {
    const { page } = this.address;
    if (pages !== this.pages) {
      this.grid.clear();
    }
    this.pages = pages;
    element("#pager").hidden = pages < 2;
    element("#pages").textContent = `of ${pages}`;
    input("#page").value = String(page);
    button("#previous").disabled = page <= 1;
    button("#next").disabled = page >= pages;
    this.showStrip(this.stripWanted);
    for (const card of this.strip.querySelectorAll("a")) {
      card.ariaCurrent = card.textContent === String(page) ? "page" : null;
    }
  }

  /** @param {number} by */
  turn(by) {
    this.go(this.address.page + by);
  }

  /** @param {number} wanted may lie past either end */
  go(wanted) {
    const page = Math.max(1, Math.min(wanted, this.pages)) || this.address.page;
    input("#page").value = String(page);
    if (this.pages > 0 && page !== this.address.page) {
      location.replace(pageLink(this.at(page)));
    }
  }

  /**
   * @private
   * @param {boolean} wanted
   */
  showStrip(wanted) {
    this.stripWanted = wanted;
    this.strip.hidden = !wanted || this.pages < 2;
    button("#toggle-strip").ariaExpanded = String(wanted);
    if (this.strip.hidden) {
      this.thumbnails.want([]);
    } else {
      this.grid.setCount(this.pages);
      this.grid.reveal(this.address.page - 1);
    }
  }

  /**
   * @private
   * @param {number} page
   */
  at(page) {
    return { ...this.address, page };
  }

  /**
   * @private
   * @param {number} page
   */
  card(page) {
    const properties = {
      className: "card",
      href: pageLink(this.at(page)),
      ariaLabel: `Page ${page}`,
      ariaCurrent: page === this.address.page ? "page" : null,
    };
    const card = make("a", properties, this.thumbnails.create(this.at(page)), String(page));
    card.onclick = (event) => {
      if (!event.ctrlKey && !event.metaKey) {
        event.preventDefault();
        this.go(page);
      }
    };
    return card;
  }
}
