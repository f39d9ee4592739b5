// The baseline's Stream Deck plugin: it hands each image from the page to the host, and does nothing else.
import { WebSocket, WebSocketServer } from "ws";

const argument = (name: string): string | undefined => process.argv[process.argv.indexOf(name) + 1];
const host = new WebSocket(`ws://127.0.0.1:${argument("-port")}`);
const post = (message: object): void => host.send(JSON.stringify(message));
const contexts = new Map<number, string>();

function relay(data: Buffer): void {
  const { slot, image } = JSON.parse(data.toString());
  post({ event: "setImage", context: contexts.get(slot), payload: { image } });
}

host.on("open", () => {
  post({ event: argument("-registerEvent"), uuid: argument("-pluginUUID") });
  post({ event: "getGlobalSettings", context: argument("-pluginUUID") });
});
host.on("close", () => process.exit());
host.on("message", (data) => {
  const { event, context, payload } = JSON.parse(data.toString());
  if (event === "willAppear") contexts.set(payload.settings.slot, context);
  if (event !== "didReceiveGlobalSettings") return;
  const server = new WebSocketServer({ host: "127.0.0.1", port: payload.settings.port });
  server.on("connection", (page) => page.on("message", relay));
});
