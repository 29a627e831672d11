/**
 * The types of `dev.gradus.internal.viewer.Decoders`, which TeaVM compiles together with the decode
 * path of `common`. Its output precedes this script in the worker.
 */

/** @import {Bound, Description, Extreme, Region} from "../messages.js" */
/** @import {BlockRecord} from "./cache.js" */

/**
 * @typedef {object} View
 * @property {number} track
 * @property {number} level
 * @property {Region} region in full-size pixels
 * @property {number} [maxError] its stream ends once the error is certain to be no larger
 */

/** @typedef {{layers: number, maxError: number, meanSquaredError: number}} Certificate */

/**
 * @typedef {object} Picture
 * @property {Region} region in samples of its level
 * @property {Int32Array[]} channels the samples; floats as their bits
 * @property {(Int32Array | Float32Array)[]} values the same memory, as numbers
 * @property {Uint8Array | null} voids 1 for each void, if the page has any
 * @property {number} white the largest integer sample
 * @property {Bound} bound
 */

/**
 * @typedef {object} Georeference The GeoTIFF tags.
 * @property {Float64Array} pixelScale
 * @property {Float64Array} tiePoints
 * @property {Float64Array} transformation
 * @property {Float64Array} keys
 * @property {Float64Array} doubleParameters
 * @property {string} asciiParameters
 * @property {string} gdalMetadata
 */

/** @typedef {{profile: Uint8Array, georeference: Georeference | null, note: string}} Metadata */

/**
 * @typedef {Omit<Description, "pages" | "size" | "hasProfile" | "isGeoreferenced" | "note">
 *   & {hasMetadata: boolean}} Facts
 */

/**
 * @typedef {object} StreamDecoder Files the stream of one view.
 * @property {(bytes: Uint8Array) => void} accept
 * @property {() => Certificate | null} certificate
 */

/**
 * @typedef {object} Search Narrows down a region's highest or lowest value.
 * @property {() => View | null} next the view that it needs, or null once it is done
 * @property {(certificate: Certificate | null) => void} accept says that this view has arrived
 * @property {() => Extreme | null} extreme null if the region is all void
 */

/**
 * @typedef {object} PageDecoder Holds a page's packets, and makes pictures of them.
 * @property {() => Facts} facts
 * @property {(side: number) => View} wholeView at the finest level that fits in `side`
 * @property {(view: View) => StreamDecoder} open
 * @property {(view: View) => Uint8Array} holdings
 * @property {(view: View) => boolean} holds whether the view's picture is final
 * @property {() => boolean} holdsAll whether every packet of the samples is here
 * @property {(view: View) => number} stamp changes with every byte that the view uses; 0 for none
 * @property {(view: View, certificate?: Certificate | null) => Picture} render
 * @property {(region: Region, highest: boolean) => Search} search
 * @property {(view: View) => Int32Array} blocks
 * @property {(track: number, block: number, bytes: Uint8Array) => void} restore
 * @property {() => {blocks: BlockRecord[], growth: number}} takeGrown since the last call
 * @property {() => number} memory about how many bytes its packets take
 * @property {() => void} release lets go of decoded blocks
 */

/**
 * @typedef {object} Ranges The parts of a container that have been fetched.
 * @property {(offset: number, length: number) => Uint8Array} read stops short where they do
 * @property {(offset: number, length: number) => void} hint these bytes will be read soon
 */

/**
 * @typedef {object} FilePage A page of a container.
 * @property {() => import("./page.js").Identity} identity
 * @property {() => Uint8Array} metadata
 * @property {(decoder: PageDecoder, view: View) => {finished: boolean, truncated: boolean, certificate: Certificate | null}} copy
 *   gives the decoder some more of the packets that a view lacks
 */

/**
 * @typedef {object} Decoders
 * @property {(header: Uint8Array) => PageDecoder} createDecoder
 * @property {(bytes: Uint8Array) => Metadata} readMetadata
 * @property {(ranges: Ranges, page: number) => FilePage} openFilePage
 */

export const SAMPLES = 0;
export const MAXIMA = 1;

const decoders = /** @type {Decoders} */ (/** @type {unknown} */ (globalThis));

export const createDecoder = decoders.createDecoder;
export const readMetadata = decoders.readMetadata;
export const openFilePage = decoders.openFilePage;
