/** Lays out a big-endian TIFF 6.0 file around strips that are already deflated. */

/** @import {Description} from "../messages.js" */
/** @import {Metadata} from "./decoder.js" */

/** @typedef {{code: number, size: number, write: (out: DataView, offset: number, value: number) => void}} FieldType */
/** @typedef {[tag: number, type: FieldType, values: ArrayLike<number>]} Field */

/** @type {Record<string, FieldType>} */
const TYPES = {
  ASCII: { code: 2, size: 1, write: (out, offset, value) => out.setUint8(offset, value) },
  SHORT: { code: 3, size: 2, write: (out, offset, value) => out.setUint16(offset, value) },
  LONG: { code: 4, size: 4, write: (out, offset, value) => out.setUint32(offset, value) },
  RATIONAL: {
    code: 5,
    size: 8,
    write: (out, offset, value) => {
      out.setUint32(offset, Math.round(1000 * value));
      out.setUint32(offset + 4, 1000);
    },
  },
  UNDEFINED: { code: 7, size: 1, write: (out, offset, value) => out.setUint8(offset, value) },
  DOUBLE: { code: 12, size: 8, write: (out, offset, value) => out.setFloat64(offset, value) },
};

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const DEFLATE = 8;

/**
 * @param {Description} page
 * @param {Metadata} metadata
 * @param {Blob[]} strips
 * @param {number} rowsPerStrip
 */
export function tiff(page, metadata, strips, rowsPerStrip) {
  let end = HEADER_BYTES;
  const offsets = strips.map((strip) => (end += strip.size) - strip.size);
  const padding = new Uint8Array(end % 2);
  end += padding.length;
  const directory = layOut(fields(page, metadata, strips, offsets, rowsPerStrip), end);
  if (end + directory.byteLength >= 2 ** 32) {
    throw new Error("this page is over TIFF's limit of 4 GB; “gradus get” can save it");
  }
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  header.setUint32(0, 0x4d4d002a);
  header.setUint32(4, end);
  return new Blob([header, ...strips, padding, directory], { type: "image/tiff" });
}

/**
 * @param {Description} page
 * @param {Metadata} metadata
 * @param {Blob[]} strips
 * @param {number[]} offsets
 * @param {number} rowsPerStrip
 * @returns {Field[]} in the order of their tags
 */
function fields(page, { profile, georeference: place }, strips, offsets, rowsPerStrip) {
  const { ASCII, SHORT, LONG, RATIONAL, UNDEFINED, DOUBLE } = TYPES;
  const { channels, sampleType, nodata } = page;
  const each = (/** @type {number} */ value) => Array(channels).fill(value);
  const known = (/** @type {number} */ value) => (value > 0 ? [value] : []);
  const text = (/** @type {string | undefined} */ value) =>
    value ? new TextEncoder().encode(`${value}\0`) : [];
  const sampleFormat = sampleType.startsWith("uint") ? 1 : sampleType.startsWith("int") ? 2 : 3;
  /** @type {Field[]} */
  const all = [
    [256, LONG, [page.width]],
    [257, LONG, [page.height]],
    [258, SHORT, each(page.bits)],
    [259, SHORT, [DEFLATE]],
    [262, SHORT, [channels < 3 ? 1 : 2]], // Black is zero, or RGB.
    [273, LONG, offsets],
    [277, SHORT, [channels]],
    [278, LONG, [rowsPerStrip]],
    [279, LONG, strips.map((strip) => strip.size)],
    [282, RATIONAL, known(page.resolutionX)],
    [283, RATIONAL, known(page.resolutionY)],
    [338, SHORT, channels % 2 === 0 ? [2] : []], // Alpha that is not premultiplied.
    [339, SHORT, each(sampleFormat)],
    [33550, DOUBLE, place?.pixelScale ?? []],
    [33922, DOUBLE, place?.tiePoints ?? []],
    [34264, DOUBLE, place?.transformation ?? []],
    [34675, UNDEFINED, profile],
    [34735, SHORT, place?.keys ?? []],
    [34736, DOUBLE, place?.doubleParameters ?? []],
    [34737, ASCII, text(place?.asciiParameters)],
    [42112, ASCII, text(place?.gdalMetadata)],
    [
      42113,
      ASCII,
      text(nodata === null ? "" : String(nodata).replace("Infinity", "inf").toLowerCase()),
    ],
  ];
  return all.filter(([, , values]) => values.length > 0);
}

/**
 * An image file directory, followed by the values that do not fit in its entries.
 * @param {Field[]} entries
 * @param {number} start where it lies in the file
 */
function layOut(entries, start) {
  const outside = (/** @type {Field} */ [, type, values]) =>
    type.size * values.length > 4 ? (type.size * values.length + 1) & ~1 : 0;
  let next = 2 + ENTRY_BYTES * entries.length + 4;
  const out = new DataView(new ArrayBuffer(entries.reduce((sum, f) => sum + outside(f), next)));
  out.setUint16(0, entries.length);
  entries.forEach((field, index) => {
    const [tag, type, values] = field;
    const entry = 2 + ENTRY_BYTES * index;
    const offset = outside(field) ? next : entry + 8;
    out.setUint16(entry, tag);
    out.setUint16(entry + 2, type.code);
    out.setUint32(entry + 4, values.length);
    out.setUint32(entry + 8, outside(field) ? start + next : 0);
    Array.from(values).forEach((value, place) =>
      type.write(out, offset + place * type.size, value),
    );
    next += outside(field);
  });
  return out;
}
