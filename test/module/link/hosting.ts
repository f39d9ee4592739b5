// Serves a sandbox's table under other origins. Every server is on loopback: Chromium's switches give each its name
// and its address space, and make every other name fail to resolve.
import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { launchBrowser } from "../../../src/tools/launch-browser";

const SITES = {
  localhost: ["http://localhost", "loopback"],
  lanHttp: ["http://192.168.77.7", "local"],
  lanHttps: ["https://lan.test", "local"],
  publicHttps: ["https://secure.test", "public"],
  publicHttp: ["http://game.test", "public"],
  otherPublicHttp: ["http://other.test", "public"],
};

function der(tag: number, ...parts: Buffer[]) {
  const body = Buffer.concat(parts);
  const size = body.length;
  const length = size < 128 ? [size] : size < 256 ? [0x81, size] : [0x82, size >> 8, size & 0xff];
  return Buffer.concat([Buffer.from([tag, ...length]), body]);
}

/** Node cannot make a certificate, and the browser is told to accept any. */
function selfSigned() {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const hex = (text: string) => Buffer.from(text, "hex");
  const ecdsaWithSha256 = hex("300a06082a8648ce3d040302");
  const name = der(0x30, der(0x31, der(0x30, hex("0603550403"), der(0x0c, Buffer.from("test")))));
  const validity = der(0x30, ...["200101000000Z", "490101000000Z"].map((time) => der(0x17, Buffer.from(time))));
  const key = publicKey.export({ type: "spki", format: "der" });
  const body = der(0x30, hex("a003020102020101"), ecdsaWithSha256, name, validity, name, key);
  const certificate = der(0x30, body, ecdsaWithSha256, der(0x03, hex("00"), sign("sha256", body, privateKey)));
  return {
    key: privateKey.export({ type: "pkcs8", format: "pem" }),
    cert: `-----BEGIN CERTIFICATE-----\n${certificate.toString("base64")}\n-----END CERTIFICATE-----\n`,
  };
}

async function startProxy(target: URL, isSecure: boolean) {
  const forward = ({ url, method, headers }: http.IncomingMessage) =>
    http.request(target.origin + url, { method, headers: { ...headers, host: target.host, origin: target.origin } });
  const server = isSecure ? https.createServer(selfSigned()) : http.createServer();
  server.on("request", (request, response) => {
    if (request.url === "/blank") return void response.writeHead(200, { "content-type": "text/html" }).end();
    const sent = forward(request).on("error", () => response.destroy());
    request.pipe(sent).on("response", (answer) => answer.pipe(response.writeHead(answer.statusCode!, answer.headers)));
  });
  server.on("upgrade", (request, socket) => {
    const sent = forward(request).on("error", () => socket.destroy());
    sent.end().on("upgrade", ({ headers }, upstream, head) => {
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      socket.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join("")}\r\n`);
      socket.write(head);
      socket.on("error", () => upstream.destroy()).pipe(upstream);
      upstream.on("error", () => socket.destroy()).pipe(socket);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

export async function startHosting(sandboxUrl: string) {
  const sites = await Promise.all(
    Object.entries(SITES).map(async ([id, [address, space]]) => {
      const server = await startProxy(new URL(sandboxUrl), address.startsWith("https"));
      return { id, address, space, server, port: (server.address() as AddressInfo).port };
    }),
  );
  const names = sites.map(({ address }) => `MAP ${new URL(address).hostname} 127.0.0.1`);
  const browser = await launchBrowser([
    "--no-proxy-server",
    "--ignore-certificate-errors",
    `--host-resolver-rules=${names.join(",")},MAP * ~NOTFOUND,EXCLUDE 127.0.0.1`,
    `--ip-address-space-overrides=${sites.map(({ port, space }) => `127.0.0.1:${port}=${space}`).join(",")}`,
  ]);
  const origins = Object.fromEntries(sites.map(({ id, address, port }) => [id, `${address}:${port}`]));
  return {
    browser,
    origins: origins as Record<keyof typeof SITES, string>,
    async stop() {
      await browser.close();
      for (const { server } of sites) server.close();
    },
  };
}
