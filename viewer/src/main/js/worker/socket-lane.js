import { Connection } from "./connection.js";
import { Credit } from "./credit.js";
import { UNAVAILABLE } from "./frames.js";
import { asError } from "./job.js";
import { sleep } from "./timing.js";

/** @import {PageDecoder, StreamDecoder} from "./decoder.js" */
/** @import {Failure, Opened, ServerFrame} from "./frames.js" */
/** @import {Job} from "./job.js" */
/** @import {Link} from "./link.js" */

/**
 * @typedef {object} Request A job as it was put to the server.
 * @property {number} id
 * @property {Job} job
 * @property {number} sentAt
 * @property {PageDecoder | null} decoder the one whose holdings were described
 * @property {StreamDecoder | null} stream set once the server has opened the view
 * @property {number} metadataOffset where the next part of the metadata belongs
 */

/** How often a server may answer "try again" before the user hears of it. */
const MAX_REFUSALS = 5;
const REFUSAL_MILLIS = 200;

/**
 * Fetches one job at a time over a connection of its own. Data of a view that has been superseded
 * is still filed as it arrives, since the server counts it as held.
 */
export class SocketLane {
  /** @type {Job | null} */
  job = null;
  /** @private @type {Connection | null} */
  connection = null;
  /** @private */
  credit = new Credit();
  /** @private @type {Request[]} those that the server has yet to open */
  pending = [];
  /** @private @type {Request | null} the one that data belongs to */
  current = null;
  /** @private */
  nextId = 0;
  /** @private */
  refusals = 0;
  /** @private Whether the lane is waiting before it tries again. */
  recovering = false;

  /** @param {Link} link */
  constructor(link) {
    /** @private */
    this.link = link;
  }

  /** @param {Job | null} job supersedes the one before */
  run(job) {
    this.job = job;
    this.refusals = 0;
    if (job) {
      this.ask(job);
    } else {
      this.credit.rest();
      this.connection?.expect(false);
      this.connection?.send({ cancel: true });
    }
  }

  /** Closes the connection. The next request opens another. */
  reset() {
    this.connection?.close();
    this.connection = this.current = null;
    this.credit = new Credit();
    this.pending = [];
    this.nextId = 0;
  }

  /**
   * @private
   * @param {Job} job
   */
  ask(job) {
    if (this.recovering) {
      return;
    }
    if (job.order.strict && this.credit.outstanding() > job.allowance()) {
      this.reset(); // Credit cannot be taken back.
    }
    this.connection ??= new Connection(this.link, {
      frame: (frame, bytes) => this.receive(frame, bytes),
      closed: (state) => {
        this.reset();
        if (this.job) {
          this.askAfter(this.link.recover(state));
        }
      },
    });
    const { address, contentId, decoder } = job.page;
    const view = job.view();
    const id = this.nextId++;
    const metadataOffset = job.page.partialMetadata.length;
    this.pending.push({
      id,
      job,
      sentAt: performance.now(),
      decoder,
      stream: null,
      metadataOffset,
    });
    this.connection.expect(true);
    this.connection.send({
      view: {
        id,
        name: address.name,
        page: address.page,
        ...(job.order.view ?? { fit: job.order.fit, headerOnly: !job.order.fit }),
        contentId,
        hasMetadata: !job.needsMetadata(),
        metadataHeld: metadataOffset,
        holdings: view && decoder?.holdings(view),
        forgetSent: Boolean(this.current && this.current.decoder !== decoder),
      },
      credit: this.credit.grant(job.allowance()),
    });
  }

  /**
   * @private
   * @param {Promise<unknown>} pause
   */
  async askAfter(pause) {
    this.recovering = true;
    await pause;
    this.recovering = false;
    if (this.job) {
      this.ask(this.job);
    }
  }

  /**
   * @private
   * @param {ServerFrame} frame
   * @param {number} bytes
   */
  receive(frame, bytes) {
    this.credit.receive(bytes);
    try {
      this.handle(frame);
    } catch (thrown) {
      this.reset();
      this.job?.end(asError(thrown));
      return;
    }
    const owner = this.current?.job ?? this.job;
    owner?.page.noteArrival(bytes);
    if (frame.data) {
      owner?.order.onData?.();
    }
    if (frame.done !== undefined && frame.done === this.current?.id) {
      this.credit.rest();
      owner?.end("complete");
    } else if (this.job?.isSpent()) {
      this.job.end("spent");
    } else if (this.job) {
      const credit = this.credit.grant(this.job.allowance());
      if (credit > 0) {
        this.connection?.send({ credit });
      }
    }
  }

  /**
   * @private
   * @param {ServerFrame} frame
   */
  handle({ opened, data, metadata, failure, encodingPercent }) {
    if (opened) {
      this.open(opened);
    }
    const { current } = this;
    if (data && current?.stream) {
      this.refusals = 0;
      current.stream.accept(data);
      current.job.certificate = current.stream.certificate() ?? current.job.certificate;
    }
    if (metadata && current) {
      const { bytes = new Uint8Array(), more = false } = metadata;
      current.job.page.addMetadata(current.metadataOffset, bytes, more);
      current.metadataOffset += bytes.length;
    }
    if (encodingPercent !== undefined) {
      this.credit.rest();
      this.job?.order.onEncoding?.(encodingPercent);
    }
    if (failure) {
      this.fail(failure);
    }
  }

  /**
   * @private
   * @param {Opened} opened
   */
  open({ id, contentId, header, pages = 1, size = 0 }) {
    const request = this.pending.find((candidate) => candidate.id === id);
    if (!request) {
      throw new Error("the server opened a view that was not asked for");
    }
    const { job, sentAt } = request;
    this.credit.noteRoundTrip(performance.now() - Math.max(sentAt, this.connection?.openedAt ?? 0));
    this.pending = this.pending.filter((later) => later.id > id);
    this.current = request;
    if (contentId && header) {
      job.page.identify({ contentId, header, pages, size });
      request.decoder = job.page.decoder;
      request.metadataOffset = 0;
    } else {
      job.page.confirm(pages);
    }
    const view = job.view();
    request.stream = view && request.decoder ? request.decoder.open(view) : null;
  }

  /**
   * @private
   * @param {Failure} failure
   */
  fail({ code, message, id }) {
    if (id !== undefined && id !== this.nextId - 1) {
      return;
    }
    if (code === UNAVAILABLE && this.refusals < MAX_REFUSALS) {
      this.reset();
      this.askAfter(sleep(REFUSAL_MILLIS * 2 ** this.refusals++));
    } else {
      this.job?.end(new Error(message));
    }
  }
}
