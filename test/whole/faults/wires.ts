import { SOCKET_PATH } from "../../../src/sandbox/table/shared/protocol";
import type { Seat } from "../../support/game";

/**
 * Gives the page `wires.link` and `wires.server`, for its sockets to the plugin and to the game. After `stall()`, what
 * arrives on one waits until `resume()`; `cut()` closes it.
 */
export async function tapWires(seat: Seat) {
  await seat.page.addInitScript((serverPath) => {
    const wire = () => ({
      socket: undefined,
      held: undefined,
      stall() {
        this.held ??= [];
      },
      resume() {
        const held = this.held ?? [];
        this.held = undefined;
        for (const { target, data } of held) target.dispatchEvent(new MessageEvent("message", { data }));
      },
      cut() {
        this.socket.close();
      },
    });
    globalThis.wires = { link: wire(), server: wire() };
    globalThis.WebSocket = new Proxy(WebSocket, {
      construct(Socket, [url]) {
        const own = url.includes(serverPath) ? wires.server : wires.link;
        own.socket = new Socket(url);
        own.socket.addEventListener("message", (event) => {
          if (own.held?.push({ target: event.target, data: event.data })) event.stopImmediatePropagation();
        });
        return own.socket;
      },
    });
  }, SOCKET_PATH);
  await reload(seat);
}

export async function reload({ page }: Seat) {
  await page.reload();
  await page.waitForFunction("globalThis.game?.ready", undefined, { polling: 25 });
}

/** Causes a fault that ends the session, and waits until the next one has its keys. */
export async function reconnectAfter({ page }: Seat, fault: () => Promise<unknown>) {
  await page.evaluate("void (globalThis.oldKeys = game.deckhand.buttons())");
  await fault();
  const hasNewKeys = "globalThis.game?.deckhand?.buttons().some((key) => !globalThis.oldKeys?.includes(key))";
  await page.waitForFunction(hasNewKeys, undefined, { polling: 25 });
}

/** Does something to the deck that makes `count` inputs, and waits until the keys in the page have had them. */
export async function delivered({ page }: Seat, count: number, act: () => Promise<unknown>) {
  const goal = await page.evaluate((more) => {
    const keys = Object.getPrototypeOf(game.deckhand.buttons()[0]);
    if (!keys.inputs) {
      const { input } = keys;
      keys.inputs = new EventTarget();
      keys.inputs.count = 0;
      keys.input = function (...args) {
        input.apply(this, args);
        keys.inputs.count++;
        keys.inputs.dispatchEvent(new Event("input"));
      };
    }
    return keys.inputs.count + more;
  }, count);
  await act();
  await page.evaluate(async (wanted) => {
    const { inputs } = game.deckhand.buttons()[0];
    while (inputs.count < wanted) await new Promise((next) => inputs.addEventListener("input", next, { once: true }));
  }, goal);
}
