/** The protobuf frames of gradus.proto, as far as the viewer uses them. */

import Pbf from "pbf";

/** @import {Entry, Listing, ListRequest, Region} from "../messages.js" */

/**
 * @typedef {object} ViewRequest
 * @property {number} id
 * @property {string} name
 * @property {number} page
 * @property {number} [track]
 * @property {Region} [region]
 * @property {number} [level]
 * @property {number} [fit]
 * @property {number} [maxError]
 * @property {boolean} [headerOnly]
 * @property {string} [contentId] sixteen hexadecimal digits
 * @property {boolean} [hasMetadata]
 * @property {Uint8Array} [holdings]
 * @property {boolean} [forgetSent]
 * @property {number} [metadataHeld]
 */

/**
 * @typedef {object} ClientFrame
 * @property {{token: string}} [hello]
 * @property {ViewRequest} [view]
 * @property {number} [credit]
 * @property {boolean} [cancel]
 * @property {ListRequest} [list]
 */

/** @typedef {{id: number, contentId?: string, header?: Uint8Array, pages?: number, size?: number}} Opened */
/** @typedef {{bytes?: Uint8Array, more?: boolean}} MetadataPart */
/** @typedef {{code: number, message: string, id?: number}} Failure */

/**
 * @typedef {object} ServerFrame
 * @property {Uint8Array} [data]
 * @property {Opened} [opened]
 * @property {MetadataPart} [metadata]
 * @property {number} [done]
 * @property {Listing} [listing]
 * @property {Failure} [failure]
 * @property {number} [encodingPercent]
 */

export const UNAUTHORIZED = 3;
export const UNAVAILABLE = 6;

const PROTOCOL_VERSION = 1;
const FIXED64 = 1;

/** @param {ClientFrame} frame */
export function encode({ hello, view, credit, cancel, list }) {
  const out = new Pbf();
  const text = (/** @type {number} */ tag, /** @type {string} */ value) =>
    value && out.writeStringField(tag, value);
  const number = (/** @type {number} */ tag, /** @type {number | boolean | undefined} */ value) =>
    value && out.writeVarintField(tag, Number(value));
  const message = (/** @type {number} */ tag, /** @type {() => void} */ write) =>
    out.writeMessage(tag, write, null);

  if (hello) {
    message(1, () => {
      number(1, PROTOCOL_VERSION);
      text(4, hello.token);
    });
  }
  if (view) {
    message(2, () => {
      const { region, contentId, holdings } = view;
      number(1, view.id);
      text(2, view.name);
      number(3, view.page);
      number(4, view.track);
      if (region) {
        const sides = [region.x, region.y, region.width, region.height];
        message(5, () => sides.forEach((side, index) => number(index + 1, side)));
      }
      number(6, view.level);
      number(7, view.fit);
      if (view.maxError !== undefined) {
        out.writeDoubleField(8, view.maxError);
      }
      number(10, view.headerOnly);
      if (contentId) {
        out.writeTag(11, FIXED64);
        out.writeFixed32(parseInt(contentId.slice(8), 16));
        out.writeFixed32(parseInt(contentId.slice(0, 8), 16));
      }
      number(12, view.hasMetadata);
      if (holdings?.length) {
        out.writeBytesField(13, holdings);
      }
      number(14, view.forgetSent);
      number(15, view.metadataHeld);
    });
  }
  number(3, credit);
  number(4, cancel);
  if (list) {
    message(5, () => {
      text(1, list.folder);
      number(2, list.search !== "");
      text(3, list.search);
      text(4, list.after);
      number(5, list.limit);
    });
  }
  return /** @type {Uint8Array<ArrayBuffer>} */ (out.finish());
}

/**
 * @param {ArrayBuffer} bytes
 * @returns {ServerFrame}
 */
export function decode(bytes) {
  const input = new Pbf(bytes);
  const number = () => input.readVarint();
  const flag = () => input.readBoolean();
  const text = () => input.readString();
  const blob = () => input.readBytes();
  const half = () => input.readFixed32().toString(16).padStart(8, "0");

  /**
   * Reads the fields that are named by their numbers, and passes over others.
   * @param {Record<number, [string, () => unknown]>} fields
   * @param {any} target holds the defaults; a field whose default is an array is repeated
   * @param {number} end
   */
  const message = (fields, target = {}, end = number() + input.pos) =>
    input.readFields(
      (tag) => {
        const [name, read] = fields[tag] ?? [];
        if (Array.isArray(target[name])) {
          target[name].push(read());
        } else if (name) {
          target[name] = read();
        }
      },
      target,
      Math.min(end, input.length),
    );

  const contentId = () => [half(), half()].reverse().join("");
  const opened = () =>
    message(
      {
        1: ["id", number],
        2: ["contentId", contentId],
        3: ["header", blob],
        4: ["pages", number],
        6: ["size", number],
      },
      { id: 0 },
    );
  /** @returns {Entry} */
  const entry = () =>
    message(
      { 1: ["name", text], 2: ["folder", flag], 3: ["size", number] },
      { name: "", folder: false, size: 0 },
    );
  const listing = () =>
    message({ 1: ["entries", entry], 2: ["next", text] }, { entries: [], next: "" });
  const failure = () =>
    message(
      { 1: ["code", number], 2: ["message", text], 3: ["id", number] },
      { code: 0, message: "" },
    );
  return message(
    {
      1: ["data", blob],
      3: ["opened", opened],
      4: ["metadata", () => message({ 1: ["bytes", blob], 2: ["more", flag] })],
      5: ["done", number],
      6: ["listing", listing],
      7: ["failure", failure],
      8: ["encodingPercent", number],
    },
    {},
    input.length,
  );
}
