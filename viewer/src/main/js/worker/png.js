/** Writes PNG files, as ISO/IEC 15948 lays them out. */

/**
 * @typedef {object} PngLayout
 * @property {number} width
 * @property {number} height
 * @property {number} bits
 * @property {number} channels
 * @property {Uint8Array | null} [profile] an ICC profile
 * @property {number} [resolutionX] pixels per inch
 * @property {number} [resolutionY]
 */

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

const SIGNATURE = new Uint8Array([137, 80, 78, 71, 13, 10, 26, 10]);
const COLOUR_TYPES = [0, 4, 2, 6];
const INCHES_PER_METRE = 1 / 0.0254;
const MAX_STORED_BLOCK = 0xffff;
const ADLER_MODULUS = 65521;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, entry) => {
  for (let bit = 0; bit < 8; bit++) {
    entry = (entry >>> 1) ^ (entry & 1 ? 0xedb88320 : 0);
  }
  return entry;
});

/**
 * The chunks before the pixels.
 * @param {PngLayout} layout
 */
export function pngStart({ width, height, bits, channels, profile, resolutionX, resolutionY }) {
  const header = [...word(width), ...word(height), bits, COLOUR_TYPES[channels - 1], 0, 0, 0];
  const parts = [SIGNATURE, ...chunk("IHDR", [new Uint8Array(header)])];
  if (profile?.length) {
    parts.push(...chunk("iCCP", [new TextEncoder().encode("ICC\0\0"), ...stored(profile)]));
  }
  if (resolutionX && resolutionY) {
    const perMetre = [resolutionX, resolutionY].map((dots) => Math.round(dots * INCHES_PER_METRE));
    parts.push(...chunk("pHYs", [new Uint8Array([...perMetre.flatMap(word), 1])]));
  }
  return parts;
}

/** @param {Bytes[]} parts some of the zlib stream of the rows, each row after a filter's byte */
export function pngData(parts) {
  return chunk("IDAT", parts);
}

export function pngEnd() {
  return chunk("IEND", []);
}

/**
 * A zlib stream that does not compress, which is quick to write and to read.
 * @param {Uint8Array} bytes
 * @returns {Bytes[]}
 */
export function stored(bytes) {
  const parts = [new Uint8Array([0x78, 0x01])];
  let sum = 1;
  let sumOfSums = 0;
  for (let start = 0; start < bytes.length; start += MAX_STORED_BLOCK) {
    const block = /** @type {Bytes} */ (bytes.subarray(start, start + MAX_STORED_BLOCK));
    const { length } = block;
    const last = start + length === bytes.length ? 1 : 0;
    parts.push(new Uint8Array([last, length, length >> 8, ~length, ~length >> 8]), block);
    for (let index = 0; index < length; index++) {
      sum += block[index];
      sumOfSums += sum;
    }
    sum %= ADLER_MODULUS;
    sumOfSums %= ADLER_MODULUS;
  }
  return [...parts, new Uint8Array(word((sumOfSums << 16) | sum))];
}

/**
 * @param {string} type
 * @param {Bytes[]} parts
 */
function chunk(type, parts) {
  const name = new TextEncoder().encode(type);
  let crc = -1;
  for (const part of [name, ...parts]) {
    for (let index = 0; index < part.length; index++) {
      crc = CRC_TABLE[(crc ^ part[index]) & 255] ^ (crc >>> 8);
    }
  }
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return [new Uint8Array(word(length)), name, ...parts, new Uint8Array(word(~crc))];
}

/** @param {number} value */
function word(value) {
  return [value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255];
}
