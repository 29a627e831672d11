import { Priority } from "./job.js";
import { Link } from "./link.js";
import { Lister } from "./lister.js";
import { PageSaver } from "./page-saver.js";
import { Pages } from "./pages.js";
import { Scheduler } from "./scheduler.js";
import { Surveyor } from "./surveyor.js";
import { Thumbnailer } from "./thumbnailer.js";
import { Visit } from "./visit.js";

/** @import {Address, Emit, LinkSettings, ListRequest, Look, Region, Tone} from "../messages.js" */
/** @import {Job} from "./job.js" */
/** @import {Page} from "./page.js" */
/** @import {Host} from "./visit.js" */

/** Fetching the next page ahead goes no further than this, in bytes. */
const NEXT_PAGE_BYTES = 2e6;

/** All that the page can ask of its worker. */
export class Engine {
  /** @private @type {{visit: Visit, emit: Host["emit"]} | null} */
  shown = null;
  /** @private @type {Job | null} */
  nextPage = null;
  /** @private @type {Surveyor | null} */
  surveyor = null;
  /** @private @type {PageSaver | null} */
  saver = null;

  /** @param {Emit} emit */
  constructor(emit) {
    /** @private */
    this.emit = emit;
    /** @private */
    this.link = new Link(emit);
    /** @private */
    this.scheduler = new Scheduler(this.link);
    /** @private */
    this.pages = new Pages(this.link);
    /** @private */
    this.lister = new Lister(this.link);
    /** @private */
    this.thumbnailer = new Thumbnailer(this.pages, this.scheduler, this.link, emit);
  }

  /** @param {LinkSettings} settings */
  configure(settings) {
    const before = this.link.settings;
    this.link.settings = settings;
    if (settings.simulated !== before.simulated) {
      this.scheduler.reconnect();
    }
    if (settings.cap !== before.cap) {
      this.shown?.visit.request();
    }
    this.scheduler.plan();
  }

  /** Tries the link now, and checks that the page on screen is still the server's. */
  reconnect() {
    this.link.retryNow();
    this.shown?.visit.request();
  }

  /** @param {ListRequest} request */
  list(request) {
    return this.lister.list(request);
  }

  /**
   * @param {Address[]} addresses
   * @param {number} side
   */
  wantThumbnails(addresses, side) {
    this.thumbnailer.want(addresses, side);
  }

  /**
   * @param {number} number the visit's, which its events repeat
   * @param {Address} address
   * @param {number} side the screen's longer side in device pixels
   */
  show(number, address, side) {
    this.hide();
    const page = this.pages.get(address);
    /** @type {Host["emit"]} */
    const emit = (type, event, transfer) =>
      this.emit(type, /** @type {any} */ ({ ...event, visit: number }), transfer);
    const visit = new Visit(page, side, {
      scheduler: this.scheduler,
      emit,
      allowance: () => this.link.allowance(page),
      onIdle: () => this.fetchNextPage(page),
    });
    this.shown = { visit, emit };
  }

  hide() {
    this.shown?.visit.close();
    this.nextPage?.cancel();
    this.surveyor?.cancel();
    this.shown = this.nextPage = null;
  }

  /**
   * @param {Look} look
   * @param {Tone} tone
   */
  look(look, tone) {
    this.shown?.visit.look(look, tone);
  }

  /** @param {{x: number, y: number}} place */
  read(place) {
    return this.shown?.visit.read(place) ?? null;
  }

  rangeOfView() {
    return this.shown?.visit.rangeOfView() ?? null;
  }

  /** Lets the page on screen take as much again as the cap. */
  raiseCap() {
    const visit = this.shown?.visit;
    if (visit) {
      visit.page.capStart = visit.page.received;
      visit.request();
    }
  }

  /** @param {Region | null} box null to stop */
  async measure(box) {
    const { shown } = this;
    this.surveyor?.cancel();
    if (box && shown) {
      const { page } = shown.visit;
      this.surveyor = new Surveyor(page, this.scheduler, () => this.link.allowance(page));
      await this.surveyor.survey(box, (highest, extreme) =>
        shown.emit("extreme", { highest, extreme }),
      );
    }
  }

  async save() {
    this.cancelSave();
    this.saver = this.shown && new PageSaver(this.shown.visit.page, this.scheduler, this.emit);
    return (await this.saver?.save()) ?? null;
  }

  cancelSave() {
    this.saver?.cancel();
  }

  /** Forgets the page on screen, or else the thumbnails, so that they arrive anew. */
  async forgetShown() {
    const pages = this.shown ? [this.shown.visit.page] : this.thumbnailer.pagesShown();
    this.hide();
    this.thumbnailer.want([], 0);
    await Promise.all(pages.map((page) => this.pages.forget(page)));
    this.scheduler.reconnect();
  }

  forgetAll() {
    return this.pages.forgetAll();
  }

  /**
   * Fetches the next page at the size that fits the screen, as a turn of the page will show it.
   * @private
   * @param {Page} current
   */
  fetchNextPage({ address, description }) {
    const fit = this.shown?.visit.fittedSide();
    if (!this.nextPage && fit && description && address.page < description.pages) {
      const page = this.pages.get({ ...address, page: address.page + 1 });
      const allowance = () => Math.min(NEXT_PAGE_BYTES - page.received, this.link.allowance(page));
      this.nextPage = this.scheduler.add({
        page,
        priority: Priority.NEXT_PAGE,
        fit,
        allowance,
        strict: true,
      });
      // If it cannot be read, the user hears so on turning to it.
      this.nextPage.outcome.catch(() => {});
    }
  }
}
