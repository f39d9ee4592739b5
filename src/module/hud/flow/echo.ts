const DOUBLE_PRESS_MS = 350;

/** The second half of a double press finds another choice under the same number, and must not make it. */
export class Echoes {
  #last = { index: -1, id: "", at: -Infinity };

  /** Notes a press on the choice with this id. Tells whether it is such a second half. */
  hear(index: number, id: string): boolean {
    const [last, at] = [this.#last, performance.now()];
    if (index === last.index && id !== last.id && at - last.at < DOUBLE_PRESS_MS) return true;
    this.#last = { index, id, at };
    return false;
  }
}
