import type { CDPSession, Page } from "playwright-core";
import type { Seat } from "./game";

/** A touch browser with the phone's page. It presses keys by place, as a `DeckClient` does. */
export class Phone {
  private constructor(
    readonly page: Page,
    private readonly devTools: CDPSession,
  ) {}

  static async open(seat: Seat, url: string, viewport = { width: 390, height: 664 }) {
    const options = { viewport, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };
    const context = await seat.page.context().browser()!.newContext(options);
    const page = await seat.sandbox.openPage(url, context);
    return new Phone(page, await context.newCDPSession(page));
  }

  close = () => this.page.context().close();
  reaches = (state: string) => this.page.locator(`body[data-state=${state}]`).waitFor({ state: "attached" });
  key = (name: string | RegExp) => this.page.getByRole("button", { name, exact: true });

  /** The middles of the keys, row by row. */
  async grid() {
    const boxes = await this.page.$$eval("#keys button", (keys) =>
      keys.map((key) => key.getBoundingClientRect().toJSON()),
    );
    const middles = boxes.map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }));
    return [...new Set(middles.map(({ y }) => y))].map((row) => middles.filter(({ y }) => y === row));
  }

  down = (column: number, row: number) => this.#touch("touchStart", column, row);
  slideTo = (column: number, row: number) => this.#touch("touchMove", column, row);
  up = () => this.devTools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  press = (column: number, row: number) => this.down(column, row).then(this.up);

  async #touch(type: "touchStart" | "touchMove", column: number, row: number) {
    await this.devTools.send("Input.dispatchTouchEvent", { type, touchPoints: [(await this.grid())[row][column]] });
  }
}
