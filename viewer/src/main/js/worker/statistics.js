/** @import {Range} from "../messages.js" */
/** @import {Picture} from "./decoder.js" */

/** Automatic contrast gives up this share of the samples at each end. */
const CLIPPED = 0.002;
const MAX_SAMPLES = 20_000;

/**
 * The range that holds nearly all of a picture's values, or null if all are void.
 * @param {Picture} picture
 * @returns {Range | null}
 */
export function typicalRange({ values, voids }) {
  const colours = values.slice(0, values.length < 3 ? 1 : 3);
  const step = Math.ceil((colours.length * values[0].length) / MAX_SAMPLES) | 1;
  const found = [];
  for (const channel of colours) {
    for (let index = 0; index < channel.length; index += step) {
      if (!voids?.[index] && Number.isFinite(channel[index])) {
        found.push(channel[index]);
      }
    }
  }
  const sorted = Float64Array.from(found).sort();
  const cut = Math.floor(CLIPPED * sorted.length);
  return sorted.length > 0 ? { low: sorted[cut], high: sorted[sorted.length - 1 - cut] } : null;
}

/**
 * The mean difference between neighbours in a row, where there is one.
 * @param {Picture} picture
 */
export function roughness({ values: [heights], voids, region }) {
  let sum = 0;
  let count = 0;
  for (let index = 1; index < heights.length; index++) {
    const step = Math.abs(heights[index] - heights[index - 1]);
    if (
      step > 0 &&
      step < Infinity &&
      index % region.width &&
      !voids?.[index] &&
      !voids?.[index - 1]
    ) {
      sum += step;
      count++;
    }
  }
  return count > 0 ? sum / count : 0;
}
