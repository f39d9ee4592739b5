import { once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { WebSocketServer } from "ws";

export const LINK = { type: "link", connected: true, port: 17431, portTaken: false, pairings: [] };

/** Opens the built inspector from disk, as the Stream Deck app does, and plays both host and plugin. */
export async function openInspector(browser, folder, settings = {}) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const page = await browser.newPage({ viewport: { width: 350, height: 420 } });
  const [received, errors, requests] = [[], [], []];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path.join(folder, "index.html")).href);

  const connection = new Promise((resolve) =>
    server.on("connection", (socket) => {
      socket.on("message", (data) => received.push(JSON.parse(data.toString())));
      resolve(socket);
    }),
  );
  const actionInfo = JSON.stringify({ action: "org.deckhand.foundry.token", context: "key", payload: { settings } });
  await page.evaluate(
    ([port, info]) => window.connectElgatoStreamDeckSocket(port, "pi", "registerPropertyInspector", "{}", info),
    [String(server.address().port), actionInfo],
  );
  const socket = await connection;

  const payloads = (event) => received.filter((message) => message.event === event).map(({ payload }) => payload);
  let marks = 0;
  /** Resolves once the page has handled the event, which a preview image sent after it proves, and has replied. */
  async function send(event, payload) {
    socket.send(JSON.stringify({ event, payload }));
    const image = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" id="m${++marks}"/>`;
    socket.send(JSON.stringify({ event: "sendToPropertyInspector", payload: { type: "image", image } }));
    await page.waitForFunction((src) => document.querySelector("img")?.getAttribute("src") === src, image);
    socket.ping();
    await once(socket, "pong");
  }
  const fromPlugin = (payload) => send("sendToPropertyInspector", payload);
  const fromModule = (message) => fromPlugin({ type: "fromModule", message });

  return {
    page,
    received,
    errors,
    requests,
    payloads,
    send,
    fromPlugin,
    fromModule,
    field: (id) => page.locator(`[name="${id}"]`),
    saved: () => payloads("setSettings").at(-1),
    toModule: () => payloads("sendToPlugin").flatMap(({ message }) => message ?? []),
    async showForm(form) {
      await fromPlugin(LINK);
      await fromModule({ type: "form", form });
    },
    async close() {
      await page.close();
      server.close();
    },
  };
}
