import { pixelAspect } from "../appearance.js";
import { drawingContext, icon, make } from "./dom.js";
import { pageLink } from "./route.js";

/** @import {Address, Description} from "../messages.js" */
/** @import {EngineProxy} from "./engine-proxy.js" */

/**
 * @typedef {object} Slot
 * @property {HTMLElement} picture
 * @property {(description: Description) => void} onDescribed
 * @property {(message: string) => void} onUnreadable
 */

/** Small pictures of pages, which the worker refines for as long as they are on screen. */
export class Thumbnails {
  /** @private @type {Map<string, Slot>} */
  slots = new Map();

  /**
   * @param {EngineProxy} engine
   * @param {number} side the longer side of a picture, in CSS pixels
   */
  constructor(engine, side) {
    /** @private */
    this.engine = engine;
    /** @private */
    this.side = side;
    engine.on("thumbnail", ({ address, bitmap, description }) => {
      const slot = this.slots.get(pageLink(address));
      slot?.picture.replaceChildren(this.draw(bitmap, description));
      slot?.onDescribed(description);
    });
    engine.on("unreadable", ({ address, message }) =>
      this.slots.get(pageLink(address))?.onUnreadable(message),
    );
  }

  /**
   * An element that will hold a page's picture.
   * @param {Address} address
   * @param {Partial<Omit<Slot, "picture">>} listeners
   */
  create(address, { onDescribed = () => {}, onUnreadable = () => {} } = {}) {
    const picture = make("div", { className: "picture" }, icon("file"));
    this.slots.set(pageLink(address), { picture, onDescribed, onUnreadable });
    return picture;
  }

  /** @param {Address[]} addresses the pages on screen, the most wanted first */
  want(addresses) {
    for (const [key, { picture }] of this.slots) {
      if (!picture.isConnected) {
        this.slots.delete(key);
      }
    }
    this.engine.call("wantThumbnails", addresses, Math.round(this.side * devicePixelRatio));
  }

  /**
   * @private
   * @param {ImageBitmap} bitmap
   * @param {Description} description
   */
  draw(bitmap, description) {
    const shape = (description.height * pixelAspect(description)) / description.width;
    const side = this.side * devicePixelRatio;
    const width = Math.ceil(side / Math.max(1, shape));
    const height = Math.ceil(side * Math.min(1, shape));
    const canvas = make("canvas", { width, height });
    canvas.style.maxWidth = `min(100%, ${width / devicePixelRatio}px)`;
    const context = drawingContext(canvas);
    context.imageSmoothingQuality = "high";
    context.drawImage(bitmap, 0, 0, width, height);
    bitmap.close();
    return canvas;
  }
}
