import { isDeep } from "../appearance.js";
import { area, finer, grow, intersect, levelThatFits, whole } from "../regions.js";
import { toBitmap } from "./colouring.js";
import { MAXIMA, SAMPLES } from "./decoder.js";
import { Exposure } from "./exposure.js";
import { TILE_SIDE, tilesOf } from "./tiles.js";
import { sleep } from "./timing.js";

/** @import {Bound, Description, Look, Range, Tile, Tone} from "../messages.js" */
/** @import {Certificate, Picture} from "./decoder.js" */
/** @import {Page} from "./page.js" */
/** @import {Place} from "./tiles.js" */

/**
 * @typedef {object} Easel Where tiles go.
 * @property {(tile: Tile) => void} put
 * @property {(keys: string[]) => void} drop
 * @property {(range: Range) => void} range
 */

/**
 * @typedef {object} Round One pass over the tiles on screen.
 * @property {Look} look
 * @property {Tone} tone
 * @property {boolean} held whether all of the look's view has arrived
 * @property {Certificate | null} certificate of that view, until then
 * @property {boolean} coarseOnly to leave the costly tiles until more has arrived
 * @property {() => boolean} isCurrent false once the user has moved on
 */

/**
 * @typedef {object} Painted
 * @property {number} stamp of the packets that it was made from
 * @property {string} style
 * @property {boolean} final
 * @property {Bound} bound
 * @property {string} basis the part and the certificate that the bound is for
 */

/** Tiles kept beyond those on screen, at a megabyte each. */
const SPARE_TILES = 8;
/** A preview has a sixteenth of the samples, from blocks that must be decoded anyway. */
const PREVIEW_LEVELS = 2;

/** Keeps the tiles on the stage as good as the packets that have arrived. */
export class Painter {
  /** Milliseconds spent decoding and colouring; whoever reads it may reset it. */
  busy = 0;
  /** @private @type {Map<string, Painted>} the least recently seen first */
  painted = new Map();
  /** @private */
  exposure = new Exposure();
  /** @private */
  measuredStamp = -1;

  /**
   * @param {Page} page
   * @param {Easel} easel
   */
  constructor(page, easel) {
    /** @private */
    this.page = page;
    /** @private */
    this.easel = easel;
  }

  /**
   * Brings the tiles of a look up to date, letting messages in after each one.
   * @param {Round} round
   * @returns {Promise<Bound | null>} the bound of what is then on screen, where one is known
   */
  async paint(round) {
    const { look, tone, coarseOnly, isCurrent } = round;
    const description = /** @type {Description} */ (this.page.description);
    const top = Math.max(look.level, levelThatFits(description, TILE_SIDE));
    const overview = tilesOf(description, whole(description), top);
    const wanted = tilesOf(description, look.region, look.level);
    const missing = wanted.filter(({ key }) => !this.painted.has(key));
    const previewLevel = look.level + PREVIEW_LEVELS;
    const preview =
      missing.length > 1 && previewLevel < top
        ? tilesOf(description, look.region, previewLevel)
        : [];
    if (isDeep(description)) {
      await this.expose(description);
    }
    const fine = coarseOnly ? [] : new Set([...missing, ...wanted]);
    for (const place of [...overview, ...preview, ...fine]) {
      if (isCurrent()) {
        await this.paintTile(place, round);
      }
    }
    if (coarseOnly || !isCurrent()) {
      return null;
    }
    this.tidy([...overview, ...wanted], tone);
    const bounds = wanted.flatMap(({ key }) => this.painted.get(key)?.bound ?? []);
    return round.certificate && bounds.length === wanted.length
      ? {
          maxError: Math.max(...bounds.map((bound) => bound.maxError)),
          psnr: Math.min(...bounds.map((bound) => bound.psnr)),
        }
      : null;
  }

  /**
   * @private
   * @param {Description} description
   */
  async expose(description) {
    const level = levelThatFits(description, TILE_SIDE / 2);
    const view = { track: SAMPLES, level, region: whole(description) };
    await this.page.load(view);
    const { decoder } = this.page;
    const stamp = decoder?.stamp(view) ?? 0;
    if (decoder && stamp !== this.measuredStamp) {
      this.measuredStamp = stamp;
      if (this.exposure.measure(decoder.render(view), level)) {
        this.easel.range(this.exposure.range);
      }
    }
  }

  /**
   * @private
   * @param {Place} place
   * @param {Round} round
   */
  async paintTile(place, { look, tone, held, certificate, isCurrent }) {
    const { page } = this;
    const { key, level, region } = place;
    const bounds = whole(/** @type {Description} */ (page.description));
    const palette = this.exposure.palette(page, tone, level);
    const covered = intersect(finer(grow(region, palette.relief ? 1 : 0), level), bounds);
    const view = { track: tone.peaks ? MAXIMA : SAMPLES, level, region: covered };
    await page.load(view);
    const { decoder } = page;
    const stamp = decoder && isCurrent() ? decoder.stamp(view) : 0;
    const style = this.style(tone);
    const before = this.painted.get(key);
    const seen = intersect(covered, look.region);
    const measured = level === look.level && (held || certificate !== null);
    const basis = measured ? JSON.stringify([seen, certificate?.layers]) : "";
    const fresh = before?.stamp === stamp && before.style === style;
    if (
      !decoder ||
      stamp === 0 ||
      (fresh && (before.final || !measured || before.basis === basis))
    ) {
      return;
    }
    const start = performance.now();
    const final = decoder.holds(view);
    const straddles = measured && !final && area(seen) < area(covered);
    const picture = decoder.render(view, measured && !straddles ? certificate : null);
    // Exactness and bounds hold only for a picture of what is on screen, so that is laid on top.
    const inner = straddles ? decoder.render({ ...view, region: seen }, certificate) : null;
    if (inner) {
      paste(inner, picture);
    }
    const bitmap = await toBitmap(picture, region, palette);
    this.busy += performance.now() - start;
    this.painted.set(key, { stamp, style, final, basis, bound: (inner ?? picture).bound });
    this.easel.put({ ...place, bitmap });
    await sleep(0);
  }

  /**
   * All that decides a tile's colours, besides its packets.
   * @private
   * @param {Tone} tone
   */
  style(tone) {
    const { profile, ...palette } = this.exposure.palette(this.page, tone, 0);
    return JSON.stringify([palette, Boolean(profile), tone.peaks]);
  }

  /**
   * Drops the tiles off screen that have other colours, and the oldest of the rest.
   * @private
   * @param {Place[]} shown
   * @param {Tone} tone
   */
  tidy(shown, tone) {
    const { painted } = this;
    const style = this.style(tone);
    for (const { key } of shown) {
      const record = painted.get(key);
      if (record && painted.delete(key)) {
        painted.set(key, record);
      }
    }
    const surplus = painted.size - shown.length - SPARE_TILES;
    const keys = [...painted]
      .filter(([, record], age) => age < surplus || record.style !== style)
      .map(([key]) => key);
    if (keys.length > 0) {
      keys.forEach((key) => painted.delete(key));
      this.easel.drop(keys);
    }
  }
}

/**
 * Copies a picture into a larger one, whose white may differ if the page is bilevel.
 * @param {Picture} part
 * @param {Picture} target
 */
function paste(part, target) {
  const { x, y, width, height } = part.region;
  const gain = target.white / part.white;
  for (let row = 0; row < height; row++) {
    const from = row * width;
    const to = (y + row - target.region.y) * target.region.width + x - target.region.x;
    part.channels.forEach((channel, index) => {
      const samples = channel.subarray(from, from + width);
      target.channels[index].set(gain === 1 ? samples : samples.map((sample) => sample * gain), to);
    });
    if (part.voids) {
      target.voids?.set(part.voids.subarray(from, from + width), to);
    }
  }
}
