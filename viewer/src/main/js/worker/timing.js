/** @param {number} millis 0 just lets waiting messages in */
export function sleep(millis) {
  return new Promise((resolve) => setTimeout(resolve, millis));
}

/**
 * Wraps `action` to run at once, and then no more often than every `millis`. A call in between is
 * not lost: it runs when the time is up.
 * @param {number} millis
 * @param {() => void} action
 */
export function throttled(millis, action) {
  let resting = false;
  let wanted = false;
  return function run() {
    wanted = resting;
    if (!resting) {
      resting = true;
      setTimeout(() => {
        resting = false;
        if (wanted) {
          run();
        }
      }, millis);
      action();
    }
  };
}

/** Lets tasks wait until something happens. */
export class Bell {
  /** @private @type {((value?: unknown) => void)[]} */
  waiting = [];

  wait() {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  ring() {
    this.waiting.splice(0).forEach((resolve) => resolve());
  }
}
