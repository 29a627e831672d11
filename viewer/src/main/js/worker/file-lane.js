import { area, whole } from "../regions.js";
import { openFilePage } from "./decoder.js";
import { asError } from "./job.js";
import { CHUNK, LinkError, RangeFile } from "./range-file.js";
import { sleep } from "./timing.js";

/** @import {Job} from "./job.js" */
/** @import {Link} from "./link.js" */

/** When all of a page is wanted, the lane reads this far ahead, or as much again as it has. */
const LEAST_READ_AHEAD = 16_000;
const MOST_READ_AHEAD = 4e6;
/** A server that has never answered is more likely wrong than down. */
const FIRST_TRIES = 3;

/**
 * Fetches one job at a time from a static server, by running the server's scheduler in the browser.
 * The scheduler stops at the first byte that is not here, and starts again when it has come.
 */
export class FileLane {
  /** @type {Job | null} */
  job = null;
  /** @private @type {RangeFile | null} */
  file = null;
  /** @private Counts calls of `run`, so that a superseded one can tell. */
  runs = 0;

  /** @param {Link} link */
  constructor(link) {
    /** @private */
    this.link = link;
  }

  /** @param {Job | null} job supersedes the one before */
  run(job) {
    const run = ++this.runs;
    this.job = job;
    this.file?.rest();
    if (job) {
      this.fetch(job, () => run === this.runs && !job.ended).catch((thrown) =>
        job.end(asError(thrown)),
      );
    }
  }

  /** Forgets what has been fetched. */
  reset() {
    this.file?.abort(-1);
    this.file?.rest();
    this.file = null;
  }

  /**
   * @private
   * @param {Job} job
   * @param {() => boolean} isCurrent
   */
  async fetch(job, isCurrent) {
    const file = this.open(job);
    const room = () => Math[job.order.strict ? "floor" : "ceil"](job.allowance() / CHUNK);
    for (let failures = 0; isCurrent();) {
      file.begin();
      if (step(file, job)) {
        job.end("complete");
      } else if (file.isWaiting() && room() < 1) {
        job.end("spent");
      }
      while (isCurrent() && file.isWaiting() && room() >= 1) {
        file.request(room());
        await file.news.wait();
      }
      if (file.failure instanceof LinkError) {
        if (!job.page.decoder && ++failures >= FIRST_TRIES) {
          this.link.noteUp();
          throw new Error(
            `${file.url} cannot be fetched: its server is down, or this page may not read from it`,
          );
        }
        await this.link.recover("lost");
      } else if (file.failure) {
        throw file.failure;
      }
      await sleep(0);
    }
  }

  /**
   * @private
   * @param {Job} job
   */
  open({ page, order }) {
    const url = new URL(page.address.name, this.link.settings.base);
    if (this.file?.url.href !== url.href) {
      this.reset();
    }
    const file = (this.file ??= new RangeFile(url, this.link));
    if (order.revalidate) {
      file.revalidate();
    }
    file.onBytes = (bytes) => page.noteArrival(bytes);
    return file;
  }
}

/**
 * Takes from the file what it has for a job.
 * @param {RangeFile} file
 * @param {Job} job
 * @returns {boolean} whether the job is complete
 */
function step(file, job) {
  const { page } = job;
  try {
    const stored = openFilePage(file, page.address.page);
    page.identify(stored.identity());
    const { decoder, description } = page;
    const view = job.view();
    if (view && decoder && description && !decoder.holds(view)) {
      const { finished, truncated, certificate } = stored.copy(decoder, view);
      job.certificate = certificate ?? job.certificate;
      page.noteArrival(0);
      job.order.onData?.();
      if (truncated && file.missing < 0) {
        throw new Error("the file is cut short, so this picture is all that it has");
      }
      if (truncated && view.level === 0 && area(view.region) === area(whole(description))) {
        file.hint(
          file.missing * CHUNK,
          Math.min(Math.max(LEAST_READ_AHEAD, page.held), MOST_READ_AHEAD),
        );
      }
      if (!truncated) {
        file.begin();
      }
      if (!finished) {
        return false;
      }
    }
    if (job.needsMetadata()) {
      page.setMetadata(stored.metadata());
    }
    return true;
  } catch (thrown) {
    if (file.missing < 0) {
      throw thrown;
    }
    return false;
  }
}
