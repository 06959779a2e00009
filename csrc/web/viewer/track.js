/**
 * Values over time, each holding until the next. A null is a stretch that was not kept.
 * @template T
 */
export class Track {
  /** @type {number[]} */
  times = [];
  /** @type {(T | null)[]} */
  values = [];

  /** @param {unknown[]} rows as a page holds them */
  constructor(rows = []) {
    for (let i = 0, time = 0; i < rows.length; i += 2) {
      time += Number(rows[i]);
      this.times.push(time);
      this.values.push(/** @type {T | null} */ (rows[i + 1]));
    }
  }

  /**
   * Of the last value that is not after `time`, or -1.
   * @param {number} time
   */
  indexAt(time) {
    let low = 0;
    let high = this.times.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] <= time) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** @param {number} time */
  at(time) {
    return this.values[this.indexAt(time)] ?? null;
  }

  /**
   * The time of the nearest kept value before or after `time`.
   * @param {number} time
   * @param {1 | -1} direction
   * @returns {number | undefined}
   */
  changeFrom(time, direction) {
    let index = this.indexAt(time) + (direction > 0 ? 1 : 0);
    while (this.values[index] === null || this.times[index] === time) index += direction;
    return this.times[index];
  }

  /**
   * A track of one part of each value, without repeats.
   * @template U
   * @param {(value: T) => U} part
   */
  pick(part) {
    /** @type {Track<U>} */
    const picked = new Track();
    this.values.forEach((value, index) => {
      const next = value === null ? null : part(value);
      if (next === picked.values.at(-1)) return;
      picked.times.push(this.times[index]);
      picked.values.push(next);
    });
    return picked;
  }
}
