import { concatenate } from "./bytes.js";
import { Bell, sleep } from "./timing.js";

/** @import {Link} from "./link.js" */

/** @typedef {{next: number, end: number, abort: AbortController}} Download in chunks */

export const CHUNK = 2048;
const MAX_CHUNKS = 48e6 / CHUNK;
const MAX_DOWNLOADS = 6;
/** A request's headers cost about as much as a gap of this many chunks. */
const MAX_GAP = 1;
/** Downloads with no more chunks to go are left to finish when the view changes. */
const SHORT_DOWNLOAD = 4;
const SILENCE_MILLIS = 15_000;

/** Thrown where another try may help. */
export class LinkError extends Error {}

/**
 * A container on a static web server. Reads never wait: they return what is here and note what is
 * not, and `request` then fetches all of that at once. A server that ignores ranges is read from
 * the front, only as far as is needed, and the front of a container is its best picture.
 */
export class RangeFile {
  /** The first chunk that the last short read lacked, or -1. */
  missing = -1;
  /** @type {Error | null} */
  failure = null;
  /** Rings when chunks arrive, and when a download ends. */
  news = new Bell();
  /** @type {(bytes: number) => void} */
  onBytes = () => {};
  /** @private @type {Map<number, Uint8Array>} the least recently used first */
  chunks = new Map();
  /** @private @type {Set<number>} */
  wanted = new Set();
  /** @private @type {Set<Download>} */
  downloads = new Set();
  /** @private */
  size = Infinity;
  /** @private */
  honoursRanges = true;
  /** @private @type {string | null} */
  validator = null;
  /** @private */
  demand = new Bell();

  /**
   * @param {URL} url
   * @param {Link} link
   */
  constructor(url, link) {
    this.url = url;
    /** @private */
    this.link = link;
  }

  /**
   * @param {number} offset
   * @param {number} length
   */
  read(offset, length) {
    const end = Math.min(offset + length, this.size);
    const parts = [];
    let position = offset;
    while (position < end) {
      const index = Math.floor(position / CHUNK);
      const chunk = this.chunks.get(index);
      if (!chunk) {
        this.missing = index;
        this.hint(position, end - position);
        break;
      }
      this.keep(index, chunk);
      parts.push(chunk.subarray(position - index * CHUNK, end - index * CHUNK));
      position = (index + 1) * CHUNK;
    }
    return concatenate(parts);
  }

  /**
   * @param {number} offset
   * @param {number} length
   */
  hint(offset, length) {
    const end = Math.min(offset + length, this.size, offset + (MAX_CHUNKS * CHUNK) / 2);
    for (let index = Math.floor(offset / CHUNK); index * CHUNK < end; index++) {
      this.wanted.add(index);
    }
  }

  /** Forgets what earlier reads lacked. */
  begin() {
    this.missing = -1;
    this.failure = null;
    this.wanted.clear();
  }

  /** Has the next read of the head ask the server again, so that a new version shows. */
  revalidate() {
    this.chunks.delete(0);
  }

  /** Whether the reader cannot go on yet. */
  isWaiting() {
    const { missing } = this;
    return (
      missing >= 0 && missing * CHUNK < this.size && !this.chunks.has(missing) && !this.failure
    );
  }

  /** @param {number} limit the most chunks to have under way */
  request(limit) {
    const downloads = [...this.downloads];
    const isComing = (/** @type {number} */ index) =>
      downloads.some(({ next, end }) => index >= next && index < end);
    if (!this.honoursRanges) {
      if (!isComing(this.missing)) {
        this.abort(-1);
        this.download(0, Infinity);
      }
      this.demand.ring();
      return;
    }
    const room = limit - downloads.reduce((sum, { next, end }) => sum + end - next, 0);
    const lacking = [...this.wanted].filter((index) => !this.chunks.has(index) && !isComing(index));
    const chosen = lacking.sort((first, second) => first - second).slice(0, Math.max(0, room));
    for (let start = 0; start < chosen.length && this.downloads.size < MAX_DOWNLOADS;) {
      let end = start + 1;
      while (chosen[end] - chosen[end - 1] <= 1 + (limit < Infinity ? 0 : MAX_GAP)) {
        end++;
      }
      this.download(chosen[start], chosen[end - 1] + 1);
      start = end;
    }
  }

  /** Stops fetching what a view that is over wanted. */
  rest() {
    this.begin();
    if (this.honoursRanges) {
      this.abort(SHORT_DOWNLOAD);
    }
    this.news.ring();
  }

  /** @param {number} longerThan in chunks still to come */
  abort(longerThan) {
    for (const download of this.downloads) {
      if (download.end - download.next > longerThan) {
        this.downloads.delete(download);
        download.abort.abort();
      }
    }
  }

  /**
   * @private
   * @param {number} first
   * @param {number} end
   */
  async download(first, end) {
    const download = { next: first, end, abort: new AbortController() };
    this.downloads.add(download);
    try {
      const range = `bytes=${first * CHUNK}-${end < Infinity ? end * CHUNK - 1 : ""}`;
      const { signal } = download.abort;
      const request = fetch(this.url, { headers: { range }, cache: "no-store", signal });
      const response = await unlessSilent(request);
      if (response.status === 416) {
        this.size = Math.min(this.size, first * CHUNK);
      } else {
        this.inspect(response, download);
        await this.receive(/** @type {ReadableStream} */ (response.body).getReader(), download);
      }
    } catch (thrown) {
      if (this.downloads.has(download)) {
        this.failure = /** @type {Error} */ (thrown);
        download.abort.abort();
      }
    }
    this.downloads.delete(download);
    this.news.ring();
  }

  /**
   * @private
   * @param {Response} response
   * @param {Download} download
   */
  inspect({ ok, status, headers }, download) {
    if (!ok) {
      const Failure = [429, 502, 503, 504].includes(status) ? LinkError : Error;
      throw new Failure(`the server answered ${status} for ${this.url.pathname}`);
    }
    this.link.noteUp();
    const validator = headers.get("etag") ?? headers.get("last-modified");
    if (this.validator !== null && validator !== this.validator) {
      this.chunks.clear();
      this.size = Infinity;
      this.downloads.delete(download);
      this.abort(-1);
      this.downloads.add(download);
    }
    this.validator = validator;
    if (status !== 206) {
      this.honoursRanges = false;
      Object.assign(download, { next: 0, end: Infinity });
    }
  }

  /**
   * @private
   * @param {ReadableStreamDefaultReader<Uint8Array>} reader
   * @param {Download} download
   */
  async receive(reader, download) {
    /** @type {Uint8Array} */
    let pending = new Uint8Array();
    for (let part; !(part = await unlessSilent(reader.read())).done;) {
      pending = concatenate([pending, part.value]);
      for (; pending.length >= CHUNK; pending = pending.subarray(CHUNK)) {
        await this.deliver(download, pending.slice(0, CHUNK));
      }
    }
    if (download.next < download.end) {
      const size = download.next * CHUNK + pending.length;
      await this.deliver(download, pending.slice());
      this.size = size;
    }
  }

  /**
   * @private
   * @param {Download} download
   * @param {Uint8Array} chunk
   */
  async deliver(download, chunk) {
    while (!this.honoursRanges && this.missing < 0) {
      await this.demand.wait();
    }
    const delay = this.link.delay(chunk.length);
    if (delay > 0) {
      await sleep(delay);
    }
    download.abort.signal.throwIfAborted();
    this.keep(download.next++, chunk);
    this.link.count(chunk.length);
    this.onBytes(chunk.length);
    this.news.ring();
  }

  /**
   * @private
   * @param {number} index
   * @param {Uint8Array} chunk
   */
  keep(index, chunk) {
    this.chunks.delete(index);
    this.chunks.set(index, chunk);
    if (this.chunks.size > MAX_CHUNKS) {
      const [oldest] = this.chunks.keys();
      this.chunks.delete(oldest);
    }
  }
}

/**
 * @template T
 * @param {Promise<T>} step of a request
 * @returns {Promise<T>}
 */
function unlessSilent(step) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new LinkError("the link is down"));
    const timer = setTimeout(fail, SILENCE_MILLIS);
    step.then(resolve, fail).finally(() => clearTimeout(timer));
  });
}
