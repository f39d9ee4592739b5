import { createRequire } from "node:module";
import { strToU8, zipSync } from "fflate";

const manifest = {
  UUID: "org.example.puppet",
  Version: "1.0.0.0",
  CodePath: "plugin.cjs",
  Actions: [
    { UUID: "org.example.puppet.key", Name: "Key", Icon: "icon", States: [{}] },
    {
      UUID: "org.example.puppet.dial",
      Name: "Dial",
      Icon: "icon",
      States: [{}],
      Controllers: ["Encoder"],
      Encoder: { layout: "strip.json" },
    },
  ],
};

const code = `
  const WebSocket = require(${JSON.stringify(createRequire(import.meta.url).resolve("ws"))});
  const { text } = require("node:stream/consumers");
  const arg = (name) => process.argv[process.argv.indexOf(name) + 1];
  const host = new WebSocket("ws://127.0.0.1:" + arg("-port"));
  const events = [];
  const server = require("node:http").createServer(async (request, response) => {
    if (request.method === "POST") host.send(await text(request));
    response.setHeader("connection", "close");
    response.end(JSON.stringify({ events, hostPort: arg("-port"), info: JSON.parse(arg("-info")) }));
  });
  host.on("open", () => {
    host.send(JSON.stringify({ event: arg("-registerEvent"), uuid: arg("-pluginUUID") }));
    host.send(JSON.stringify({ event: "getGlobalSettings", context: arg("-pluginUUID") }));
  });
  host.on("message", (data) => {
    const event = JSON.parse(data);
    events.push(event);
    if (event.event === "didReceiveGlobalSettings" && !server.listening) server.listen(event.payload.settings.port, "127.0.0.1");
  });
  host.on("close", () => process.exit());
`;

/** A plugin file. On its link port, a GET gives what the host has sent it, and a POST sends the host a command. */
export function puppetPlugin(): Uint8Array {
  return zipSync({
    "org.example.puppet.sdPlugin/manifest.json": strToU8(JSON.stringify(manifest)),
    "org.example.puppet.sdPlugin/strip.json": strToU8(JSON.stringify({ items: [{ key: "face", type: "pixmap" }] })),
    "org.example.puppet.sdPlugin/plugin.cjs": strToU8(code),
  });
}
