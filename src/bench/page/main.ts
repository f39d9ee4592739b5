// The benchmark's Foundry module. With `?baseline=PORT` it draws the keys itself; else it is an adapter for Deckhand.
import { START_MARK, type Stage, type Timing } from "../contract";
import { registerAdapter } from "./adapter";
import { startBaseline } from "./baseline";
import { paintPortrait } from "./portrait";
import { addActor, addCombatant, addExtras, nextNumbers, startBrawl, tokenNamed } from "./world";

const baselinePort = new URLSearchParams(location.search).get("baseline");
let baseline: WebSocket | undefined;
let timing: Timing = { startedAt: 0, bytes: 0 };
let isArmed = false;

function startTiming(): void {
  if (!isArmed) return;
  isArmed = false;
  timing = { startedAt: performance.timeOrigin + performance.mark(START_MARK).startTime, bytes: 0 };
}

function timed(act: () => unknown): void {
  isArmed = true;
  setTimeout(act, 30);
}

function countBytes(): void {
  const { send } = WebSocket.prototype;
  const table = `ws://${location.host}/`;
  WebSocket.prototype.send = function (data): void {
    const size = typeof data === "string" ? data.length : data instanceof Blob ? data.size : data.byteLength;
    if (!this.url.startsWith(table)) timing.bytes += size;
    send.call(this, data);
  };
}

const bench: Stage = {
  portrait: paintPortrait,
  addActor,
  addExtras,
  addCombatant,
  startBrawl,
  startTiming() {
    isArmed = true;
    startTiming();
  },
  keyTexts: () => game.deckhand.faces().map(({ text }) => text),
  deselect: () => timed(() => canvas?.tokens?.releaseAll()),
  select: (name) => timed(() => tokenNamed(name).object?.control()),
  changeNumbers: (name) => timed(() => nextNumbers(name)),
  nextTurn: () =>
    timed(async () => {
      startTiming();
      await game.combat?.nextTurn();
      game.combat?.combatant?.token?.object?.control();
    }),
  async churn(name, times) {
    for (let done = 0; done < times; done++) await nextNumbers(name);
  },
  timing: () => timing,
  isReady: (keys) =>
    game.ready && (baselinePort ? baseline?.readyState === WebSocket.OPEN : game.deckhand.faces().length === keys),
  isHidden: () => document.hidden,
  toggleHud: () => document.querySelector<HTMLElement>("#deckhand-hud .dh-tab")?.click(),
  countInHud: (selector) => document.querySelectorAll(`#deckhand-hud ${selector}`).length,
};

Object.assign(globalThis, { bench });
countBytes();
// These come before every other listener.
Hooks.on("controlToken", startTiming);
Hooks.on("updateActor", startTiming);
Hooks.once("ready", () => {
  if (baselinePort) baseline = startBaseline(baselinePort);
  else if (game.system.id !== "pf2e") registerAdapter(game.deckhand);
});
