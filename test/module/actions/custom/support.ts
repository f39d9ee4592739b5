import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Seat } from "../../../support/game";

export const HERO = "Goblin Wrecker";
export const climb = (by: unknown) => ({ formula: `[@token.elevation] += ${by}` });
/** Appends a digit to the elevation, which so records the order of steps. */
export const mark = (digit: number) => ({ formula: `[@token.elevation] = [@this] * 10 + ${digit}` });

/** A key's settings from lists of steps, by gesture. */
export const steps = (gestures: Record<string, object[]>) =>
  Object.fromEntries(Object.entries(gestures).map(([name, list]) => [`${name}.yaml`, JSON.stringify(list)]));

export const elevation = (seat: Seat) => seat.value(`token("${HERO}")._source.elevation`);

/** Selects the hero at elevation 0, and records notifications in `notices`. */
export async function reset(seat: Seat) {
  await seat.run(`
    await token("${HERO}").update({ elevation: 0 });
    token("${HERO}").object.control();
    globalThis.notices = [];
    for (const level of ["info", "warn", "error"]) ui.notifications[level] = (text) => notices.push(level + " " + text);`);
}

export const notices = (seat: Seat) => seat.value("notices.join('\\n')");
export const answer = (seat: Seat, choice: "yes" | "no") => seat.page.locator(`dialog [data-action=${choice}]`).click();

export async function openPresets(seat: Seat) {
  await seat.run(`await new (game.settings.menus.get("deckhand.presetsMenu").type)().render(true)`);
  const window = seat.page.locator("#deckhand-presets");
  await window.locator("textarea").waitFor({ state: "attached" });
  return window;
}

/** A server of the test's own, on loopback, that records what reaches it. */
export async function openServer(reply: (response: ServerResponse, request: IncomingMessage) => void = (r) => r.end()) {
  const requests: { method?: string; url?: string; body: string; headers: IncomingMessage["headers"] }[] = [];
  const server = createServer(async (request, response) => {
    response.setHeader("Access-Control-Allow-Origin", "*").setHeader("Access-Control-Allow-Headers", "*");
    if (request.method === "OPTIONS") return void response.end();
    const body = Buffer.concat(await request.toArray()).toString();
    requests.push({ method: request.method, url: request.url, body, headers: request.headers });
    reply(response, request);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, requests, close: () => (server.closeAllConnections(), void server.close()) };
}
