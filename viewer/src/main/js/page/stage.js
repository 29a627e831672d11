import { area, coarser, finer, intersect, whole } from "../regions.js";
import { Camera } from "./camera.js";
import { canvas, drawingContext } from "./dom.js";

/** @import {Region, Tile} from "../messages.js" */

/** From this enlargement on, exact pixels are drawn as squares. */
const CRISP_SCALE = 4;
const MARGIN = 12;

/** The canvas on which the worker's tiles are put together. */
export class Stage {
  canvas = canvas("#stage");
  /** The level of the cells that the peaks view shows, or 0. */
  cellLevel = 0;
  /** Whether tiles may have holes, under which coarser tiles must not show. */
  translucent = false;
  /** Whether the samples are exact. Until they are, enlarging them smoothly looks better. */
  exact = false;
  /** @type {(context: CanvasRenderingContext2D) => void} */
  overlay = () => {};
  /** @private @type {Map<string, Tile>} */
  tiles = new Map();
  /** @private */
  context = drawingContext(this.canvas);
  /** @private @type {number | null} when the frame before the one on order was drawn */
  lastFrame = null;

  /** @param {() => void} onMove */
  constructor(onMove) {
    this.camera = new Camera(() => {
      this.redraw();
      onMove();
    });
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    addEventListener("resize", () => this.resize());
  }

  /** @param {Tile} tile */
  put(tile) {
    this.drop([tile.key]);
    this.tiles.set(tile.key, tile);
  }

  /** @param {Iterable<string>} keys */
  drop(keys = this.tiles.keys()) {
    for (const key of keys) {
      this.tiles.get(key)?.bitmap.close();
      this.tiles.delete(key);
    }
    this.redraw();
  }

  /** Matches the canvas to the device's pixels. */
  resize() {
    const bounds = this.canvas.getBoundingClientRect();
    const width = Math.round(bounds.width * devicePixelRatio);
    const height = Math.round(bounds.height * devicePixelRatio);
    const { screen } = this.camera;
    if (width > 0 && height > 0 && (width !== screen.width || height !== screen.height)) {
      this.canvas.width = width;
      this.canvas.height = height;
      const margin = Math.min(MARGIN * devicePixelRatio, width / 8, height / 8);
      this.camera.resize({ width, height, margin });
      this.draw(false);
    }
  }

  redraw() {
    if (this.lastFrame === null) {
      this.lastFrame = performance.now();
      requestAnimationFrame(() => this.frame());
    }
  }

  /** The part of the screen that the page covers, with nothing drawn over or under it. */
  snapshot() {
    const { x, y, width, height } = this.camera.visible();
    const first = this.camera.toScreen({ x, y });
    const second = this.camera.toScreen({ x: x + width, y: y + height });
    const covered = intersect(whole(this.canvas), {
      x: Math.round(Math.min(first.x, second.x)),
      y: Math.round(Math.min(first.y, second.y)),
      width: Math.max(1, Math.round(Math.abs(first.x - second.x))),
      height: Math.max(1, Math.round(Math.abs(first.y - second.y))),
    });
    const copy = new OffscreenCanvas(covered.width, covered.height);
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (copy.getContext("2d"));
    context.translate(-covered.x, -covered.y);
    this.drawTiles(context, false);
    return copy.convertToBlob();
  }

  /** @private */
  frame() {
    const now = performance.now();
    const moving = this.camera.advance(now - (this.lastFrame ?? now));
    this.lastFrame = null;
    if (moving) {
      this.redraw();
    }
    this.draw(moving);
  }

  /**
   * @private
   * @param {boolean} moving
   */
  draw(moving) {
    const { context } = this;
    context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    if (this.tiles.size === 0) {
      return;
    }
    context.save();
    this.drawTiles(context, moving);
    if (this.translucent) {
      context.globalCompositeOperation = "destination-over";
      context.fillStyle = chequerboard(context);
      context.fillRect(...this.place(whole(this.camera.sheet)));
    }
    context.restore();
    this.overlay(context);
  }

  /**
   * @private
   * @param {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} context
   * @param {boolean} moving
   */
  drawTiles(context, moving) {
    const { pose, sheet } = this.camera;
    const centre = this.camera.centre();
    context.translate(centre.x, centre.y);
    context.rotate((pose.turns * Math.PI) / 2);
    context.imageSmoothingQuality = moving ? "low" : "high";
    context.imageSmoothingEnabled =
      this.cellLevel === 0 && !(this.exact && pose.scale >= CRISP_SCALE);
    for (const { level, region, bitmap } of this.layered(moving)) {
      // The last sample of a level may reach past the edge of the page.
      const covered = intersect(finer(region, level), whole(sheet));
      const place = this.place(covered);
      if (this.translucent) {
        context.clearRect(...place);
      }
      const side = 2 ** level;
      context.drawImage(bitmap, 0, 0, covered.width / side, covered.height / side, ...place);
    }
  }

  /**
   * The tiles to draw, bottom first. Other levels stand in where the wanted one has gaps.
   * @private
   * @param {boolean} moving
   */
  layered(moving) {
    const level = Math.max(this.camera.level(), this.cellLevel);
    const tiles = [...this.tiles.values()];
    const wanted = tiles.filter((tile) => tile.level === level);
    const window = coarser(this.camera.visible(), level);
    const covered = wanted.reduce((sum, tile) => sum + area(intersect(tile.region, window)), 0);
    if (!moving && covered === area(window)) {
      return wanted;
    }
    const others = tiles.filter((tile) => tile.level !== level && tile.level >= level - 2);
    return [...others.sort((first, second) => second.level - first.level), ...wanted];
  }

  /**
   * A region of the page in the turned frame of the screen, on whole pixels so that no seams show.
   * @private
   * @param {Region} region
   * @returns {[number, number, number, number]}
   */
  place({ x, y, width, height }) {
    const { pose, sheet } = this.camera;
    const across = (/** @type {number} */ column) => Math.round((column - pose.x) * pose.scale);
    const down = (/** @type {number} */ row) =>
      Math.round((row - pose.y) * pose.scale * sheet.aspect);
    return [across(x), down(y), across(x + width) - across(x), down(y + height) - down(y)];
  }
}

/**
 * What shows through voids and transparent pixels; translucent, so that it suits either theme.
 * @param {CanvasRenderingContext2D} context
 */
function chequerboard(context) {
  const side = Math.round(6 * devicePixelRatio);
  const squares = new OffscreenCanvas(2 * side, 2 * side);
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (squares.getContext("2d"));
  pen.fillStyle = "#80808040";
  pen.fillRect(0, 0, side, side);
  pen.fillRect(side, side, side, side);
  return context.createPattern(squares, "repeat") ?? pen.fillStyle;
}
