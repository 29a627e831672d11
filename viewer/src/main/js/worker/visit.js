import { isBilevel } from "../appearance.js";
import { area, between, coarser, whole } from "../regions.js";
import { MAXIMA, SAMPLES } from "./decoder.js";
import { asError, Priority } from "./job.js";
import { Painter } from "./painter.js";
import { typicalRange } from "./statistics.js";
import { Bell, sleep, throttled } from "./timing.js";

/** @import {Bound, Events, Look, Reading, Tone} from "../messages.js" */
/** @import {View} from "./decoder.js" */
/** @import {Job, Order} from "./job.js" */
/** @import {Page} from "./page.js" */
/** @import {Scheduler} from "./scheduler.js" */

/**
 * @typedef {object} Host
 * @property {Scheduler} scheduler
 * @property {<K extends keyof Events>(type: K, event: Omit<Events[K], "visit">, transfer?: Transferable[]) => void} emit
 * @property {() => number} allowance how many more bytes the page may take
 * @property {() => void} onIdle called when all that is on screen has arrived
 */

/** @typedef {{look: Look, tone: Tone, view: View, received: number}} Scene with the page's bytes at its start */

/** During a drag, a new view is asked for no more often than this. */
const REQUEST_MILLIS = 120;
/** On a fast link all of a view arrives within this time, and is then decoded just once. */
const PATIENCE_MILLIS = 150;
/** Above this many bytes a millisecond, the rest of a view is worth waiting longer for. */
const FAST_LINK = 1000;
/** So is its first data, which decoding would only delay. */
const MOST_PATIENCE_MILLIS = 1500;
const LEAST_REST_MILLIS = 30;
const STATUS_MILLIS = 100;
const EXACT = { maxError: 0, psnr: Infinity };

/** One showing of one page: fetches what is on screen, and paints it as it arrives. */
export class Visit {
  /** @private @type {Scene | null} */
  scene = null;
  /** @private @type {Job | null} */
  job = null;
  /** @private @type {Bound | null} */
  bound = null;
  /** @private @type {number | null} */
  responseTime = null;
  /** @private */
  capped = false;
  /** @private */
  closed = false;
  /** @private */
  dirty = false;
  /** @private */
  changed = new Bell();
  /** @private Rings when the user moves, and when a view ends. */
  interruption = new Bell();
  /** @private */
  report = throttled(STATUS_MILLIS, () => this.sendStatus());
  /** Asks for what is on screen, superseding the view before. */
  request = throttled(REQUEST_MILLIS, () => this.scene && this.fetch({ view: this.scene.view }));

  /**
   * @param {Page} page
   * @param {number} side the screen's longer side, to fetch by until the first look
   * @param {Host} host
   */
  constructor(page, side, host) {
    this.page = page;
    /** @private */
    this.host = host;
    /** @private */
    this.painter = new Painter(page, {
      put: (tile) => host.emit("tile", { tile }, [tile.bitmap]),
      drop: (keys) => host.emit("drop", { keys }),
      range: (range) => host.emit("range", { range }),
    });
    /** @private */
    this.listener = (/** @type {import("./page.js").Change} */ change) => this.notice(change);
    this.start(side).catch((thrown) => this.fail(thrown));
  }

  close() {
    this.closed = true;
    this.job?.cancel();
    this.page.listeners.delete(this.listener);
    this.page.decoder?.release();
    this.changed.ring();
  }

  /**
   * @param {Look} look
   * @param {Tone} tone
   */
  look(look, tone) {
    if (this.closed || area(look.region) === 0) {
      return;
    }
    const before = this.scene;
    const view = { track: tone.peaks ? MAXIMA : SAMPLES, level: look.level, region: look.region };
    const moved = JSON.stringify(view) !== JSON.stringify(before?.view);
    this.scene =
      moved || !before ? { look, tone, view, received: this.page.received } : { ...before, tone };
    this.interruption.ring();
    if (moved) {
      this.bound = null;
      this.responseTime = null;
      this.painter.busy = 0;
      this.request();
    }
    this.notice("grown");
  }

  /** A side that this page fits in at the level of the whole page on screen, and at no finer. */
  fittedSide() {
    const { scene, page } = this;
    if (!scene || !page.description) {
      return 0;
    }
    const { width, height } = coarser(whole(page.description), scene.look.fittedLevel);
    return Math.round(Math.SQRT2 * Math.max(width, height));
  }

  /**
   * @param {{x: number, y: number}} place
   * @returns {Reading | null}
   */
  read({ x, y }) {
    const { decoder, description } = this.page;
    if (!this.scene || !decoder || !description || !contains(description, x, y)) {
      return null;
    }
    const view = { ...this.scene.view, region: between(x, y, x + 1, y + 1) };
    if (decoder.stamp(view) === 0) {
      return null;
    }
    const { values, voids, white, bound } = decoder.render(view);
    // Until it is exact, a bilevel page is drawn in 8-bit grey.
    const scale = isBilevel(description) ? (2 ** description.bits - 1) / white : 1;
    return {
      values: voids?.[0]
        ? null
        : values.map(([value]) => (scale === 1 ? value : Math.round(100 * scale * value) / 100)),
      exact: bound.maxError === 0 && (view.level === 0 || view.track === MAXIMA),
    };
  }

  rangeOfView() {
    const view = this.scene && { ...this.scene.view, level: this.scene.view.level + 1 };
    const picture = view && this.page.decoder?.render(view);
    return picture ? typicalRange(picture) : null;
  }

  /**
   * @private
   * @param {number} side
   */
  async start(side) {
    this.page.listeners.add(this.listener);
    await this.page.ready;
    if (this.page.description) {
      this.notice("described");
    } else {
      this.fetch({ fit: side });
    }
    await this.keepPainting();
  }

  /**
   * @private
   * @param {import("./page.js").Change} change
   */
  notice(change) {
    const { description } = this.page;
    if (change === "replaced") {
      this.close();
      this.host.emit("replaced", {});
      return;
    }
    if (change === "described" && description) {
      this.host.emit("page", { description });
    }
    this.dirty = true;
    this.changed.ring();
    this.report();
  }

  /**
   * @private
   * @param {Pick<Order, "view" | "fit">} target
   */
  async fetch(target) {
    const { page, host, scene } = this;
    if (this.closed) {
      return;
    }
    const revalidate = !this.job;
    this.job?.cancel();
    page.trim();
    const job = host.scheduler.add({
      ...target,
      page,
      priority: Priority.VIEW,
      allowance: host.allowance,
      strict: true,
      revalidate,
      onEncoding: (percent) => host.emit("encoding", { percent }),
      onData: () => {
        if (scene && scene.look === this.scene?.look) {
          this.responseTime ??= Date.now() - scene.look.since;
        }
      },
    });
    this.job = job;
    const outcome = await job.outcome.catch((thrown) => this.explain(thrown));
    if (job === this.job && !this.closed) {
      const view = job.view();
      this.capped = outcome === "spent" && !(view && page.decoder?.holds(view));
      this.notice("grown");
      this.interruption.ring();
      if (outcome === "complete" && scene) {
        host.onIdle();
      }
    }
  }

  /**
   * A view can fail because a smaller page has replaced this one. Asking for the header tells.
   * @private
   * @param {unknown} thrown
   */
  async explain(thrown) {
    if (this.page.decoder) {
      const order = { page: this.page, priority: Priority.VIEW, withoutMetadata: true };
      await this.host.scheduler.add(order).outcome.catch(() => {});
    }
    this.fail(thrown);
  }

  /**
   * @private
   * @param {unknown} thrown
   */
  fail(thrown) {
    if (!this.closed) {
      this.host.emit("failure", { message: asError(thrown).message });
    }
  }

  /** @private */
  async keepPainting() {
    while (!this.closed) {
      if (this.dirty && this.scene) {
        await this.paint(this.scene);
      } else {
        await this.changed.wait();
      }
    }
  }

  /**
   * Paints one round. While data arrives it then rests for as long as it took, since decoding
   * holds up the link, and every round but the last is done again.
   * @private
   * @param {Scene} scene
   */
  async paint(scene) {
    const { job, page } = this;
    const { look, tone, view } = scene;
    const held = Boolean(page.decoder?.holds(view));
    const running = job?.order.view === view && !job.ended;
    // Nothing is received during decoding, so that time says nothing of the link.
    const age = Date.now() - look.since - this.painter.busy;
    const rushing = page.received - scene.received > FAST_LINK * age;
    const unanswered = this.responseTime === null;
    const coarseOnly =
      !held && age < (rushing || unanswered ? MOST_PATIENCE_MILLIS : PATIENCE_MILLIS);
    const certificate = !held && job?.order.view === view ? job.certificate : null;
    const isCurrent = () =>
      !this.closed && scene === this.scene && (held || !running || !job.ended);
    const start = performance.now();
    this.dirty = coarseOnly;
    const bound = await this.painter.paint({
      look,
      tone,
      held,
      certificate,
      coarseOnly,
      isCurrent,
    });
    if (isCurrent()) {
      this.bound = held ? EXACT : bound;
      this.report();
    }
    if (isCurrent() && !held) {
      const rest = Math.max(LEAST_REST_MILLIS, performance.now() - start);
      await Promise.race([sleep(rest), this.interruption.wait()]);
    }
  }

  /** @private */
  sendStatus() {
    const { page, bound, responseTime } = this;
    const capped = this.capped && Boolean(this.job?.ended);
    const { received } = page;
    const share = page.share();
    const level = this.scene?.view.level ?? 0;
    const decodeTime = this.painter.busy;
    const status = { received, share, level, bound, capped, responseTime, decodeTime };
    this.host.emit("status", { status });
  }
}

/**
 * @param {{width: number, height: number}} size
 * @param {number} x
 * @param {number} y
 */
function contains({ width, height }, x, y) {
  return x >= 0 && y >= 0 && x < width && y < height;
}
