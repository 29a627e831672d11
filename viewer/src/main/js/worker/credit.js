/** In bytes. The first window holds a first picture, but hardly queues ahead of the first probe. */
const FIRST_WINDOW = 2500;
const SMALLEST_WINDOW = 600;
const LARGEST_WINDOW = 4 << 20;
/** The window is what the link carries in this many round trips, plus so many milliseconds. */
const ROUND_TRIPS = 1.25;
const SLACK_MILLIS = 120;
/** A window is granted in about this many parts, since a frame is only seen once it is whole. */
const GRANTS = 6;
const LONGEST_ROUND_TRIP_MILLIS = 2500;
/** The rate is the highest of this many samples, since a busy worker only ever lowers one. */
const SAMPLES = 4;

/**
 * Decides how many bytes the server may have on their way: enough to keep the link busy, and so few
 * that a new view never waits long behind the old one. Each grant is also a probe: the time until
 * its first byte, and the bytes that came meanwhile, give the round trip and the rate.
 */
export class Credit {
  /** @private */
  granted = 0;
  /** @private */
  received = 0;
  /** @private */
  window = FIRST_WINDOW;
  /** @private */
  roundTrip = LONGEST_ROUND_TRIP_MILLIS;
  /** @private @type {number[]} in bytes per millisecond */
  rates = [];
  /** @private @type {{time: number, firstByte: number, received: number}[]} */
  probes = [];

  /** What the server may still send without more credit. */
  outstanding() {
    return this.granted - this.received;
  }

  /**
   * The credit to grant now, which may be none.
   * @param {number} allowance the most bytes that may be outstanding
   */
  grant(allowance) {
    const target = Math.floor(Math.min(this.window, allowance));
    const amount = target - this.outstanding();
    if (amount < target / GRANTS || amount <= 0) {
      return 0;
    }
    if (this.received > 0 && allowance > this.window) {
      const firstByte = Math.max(this.granted, this.received);
      this.probes.push({ time: performance.now(), firstByte, received: this.received });
    }
    this.granted += amount;
    return amount;
  }

  /** @param {number} bytes */
  receive(bytes) {
    this.received += bytes;
    const answered = this.probes.filter((probe) => probe.firstByte < this.received);
    const probe = answered.at(-1);
    if (probe) {
      const millis = Math.max(performance.now() - probe.time, 1);
      this.probes.splice(0, answered.length);
      this.noteRoundTrip(millis);
      this.rates = [...this.rates.slice(1 - SAMPLES), (this.received - probe.received) / millis];
      const wanted = Math.max(...this.rates) * (ROUND_TRIPS * this.roundTrip + SLACK_MILLIS);
      this.window = Math.max(SMALLEST_WINDOW, Math.min(wanted, 4 * this.window, LARGEST_WINDOW));
    }
  }

  /** @param {number} millis from a request to its answer */
  noteRoundTrip(millis) {
    this.roundTrip = Math.min(this.roundTrip, millis);
  }

  /** Drops the probes under way, whose times would include a pause. */
  rest() {
    this.probes = [];
  }
}
