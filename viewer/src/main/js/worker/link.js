import { Bell, sleep } from "./timing.js";

/** @import {Emit, Events, LinkSettings} from "../messages.js" */

const FIRST_RETRY_MILLIS = 250;
const LONGEST_RETRY_MILLIS = 8000;
const METER_MILLIS = 1000;

/** What all connections share: the user's settings, the link's health, and its measured rate. */
export class Link {
  /** @type {LinkSettings} */
  settings = { base: "", token: "", paused: false, cap: 0, simulated: 0 };
  /** @private @type {Events["link"]["state"]} */
  state = "up";
  /** @private */
  failures = 0;
  /** @private @type {Promise<unknown> | null} */
  resting = null;
  /** @private */
  retry = new Bell();
  /** @private When the simulated link will have carried all that it was given. */
  busyUntil = 0;
  /** @private */
  meter = { running: false, bytes: 0, since: 0, last: 0 };

  /** @param {Emit} emit */
  constructor(emit) {
    /** @private */
    this.emit = emit;
  }

  /**
   * How long bytes that have just arrived would still take on the simulated link, in milliseconds.
   * @param {number} bytes
   */
  delay(bytes) {
    const now = performance.now();
    const { simulated } = this.settings;
    this.busyUntil = simulated ? Math.max(this.busyUntil, now) + (8000 * bytes) / simulated : now;
    return this.busyUntil - now;
  }

  /**
   * How many more bytes the data cap allows a page.
   * @param {{received: number, capStart: number}} page
   */
  allowance({ received, capStart }) {
    return this.settings.cap > 0 ? capStart + this.settings.cap - received : Infinity;
  }

  /** Empties the simulated link, once the connections that filled it are closed. */
  drain() {
    this.busyUntil = 0;
  }

  /** @param {number} bytes */
  count(bytes) {
    const { meter } = this;
    meter.last = performance.now();
    if (meter.running) {
      meter.bytes += bytes;
    } else {
      Object.assign(meter, { running: true, bytes: 0, since: meter.last });
      this.reportRates();
    }
  }

  noteUp() {
    this.failures = 0;
    this.setState("up");
  }

  /**
   * Reports a failure, and waits until another try is due: for a lost link, twice as long each
   * time; for a refused token, until there is another.
   * @param {"lost" | "unauthorized"} state
   */
  async recover(state) {
    this.setState(state);
    const millis = Math.min(FIRST_RETRY_MILLIS * 2 ** this.failures, LONGEST_RETRY_MILLIS);
    const timers = state === "lost" ? [sleep(millis * (0.75 + Math.random() / 2))] : [];
    this.resting ??= Promise.race([this.retry.wait(), ...timers]).then(() => {
      this.failures++;
      this.resting = null;
    });
    await this.resting;
  }

  retryNow() {
    if (this.state === "unauthorized") {
      this.setState("up");
    }
    this.retry.ring();
  }

  /**
   * @private
   * @param {Link["state"]} state
   */
  setState(state) {
    if (state !== this.state) {
      this.state = state;
      this.emit("link", { state });
    }
  }

  /**
   * Reports the rate between arrivals every second, until nothing arrives.
   * @private
   */
  async reportRates() {
    const { meter } = this;
    while (meter.running) {
      await sleep(METER_MILLIS);
      const { bytes, since, last } = meter;
      meter.running = performance.now() - last < 2 * METER_MILLIS;
      if (last > since || !meter.running) {
        this.emit("rate", { bitsPerSecond: (8000 * bytes) / Math.max(last - since, 1) });
        Object.assign(meter, { bytes: 0, since: last });
      }
    }
  }
}
