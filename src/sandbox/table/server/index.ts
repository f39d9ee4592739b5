import { fileURLToPath } from "node:url";
import { WebSocketServer } from "ws";
import { readInside, send } from "../../http";
import type { Mount, TableOptions } from "../../mount";
import { demoArt } from "../demo/index";
import { SOCKET_PATH } from "../shared/protocol";
import { systemManifest } from "../system-manifest";
import { startCdn } from "./cdn";
import { GameServer } from "./game-server";
import { installFromFolder, installFromUrl, type InstalledModule } from "./modules";
import { seedWorld, USER_IDS } from "./seed";
import { matchWildcard } from "./wildcard";

type Modules = Map<string, InstalledModule>;

/** `assets` is what `buildTable` wrote, which lies beside the bundled command. */
export async function startTable(
  options: TableOptions,
  assets = fileURLToPath(new URL("table", import.meta.url)),
): Promise<Mount> {
  const system = systemManifest(options.system, options.systemVersion, options.foundry);
  const world = await seedWorld(options.actorFiles, system, options.spells);
  const modules = await installModules(options);
  const game = new GameServer(world, {
    generation: options.foundry,
    system,
    modules: [...modules.values()].map(({ manifest, active }) => ({ manifest, active })),
    clientSettings: options.clientSettings,
  });
  const sockets = new WebSocketServer({ noServer: true });
  const cdn = options.cdn ? await startCdn(modules) : undefined;
  const root = options.routePrefix ? `/${options.routePrefix}/` : "/";
  const page = `${root}table`;

  return {
    async request(request, response, url) {
      if (request.method !== "GET" && request.method !== "HEAD") return false;
      const path = url.pathname.startsWith(root) ? url.pathname.slice(root.length) : undefined;
      const leadsToPage = url.pathname !== page && ["/table", "/table/", `${page}/`].includes(url.pathname);
      const elsewhere = leadsToPage ? page : path && cdn?.locate(path);
      if (elsewhere) {
        response.writeHead(302, { location: elsewhere + url.search }).end();
        return true;
      }
      if (path === undefined) return false;
      const file = filePath(path);
      const body = await (file === "table/files.json"
        ? listFiles(url.searchParams.get("pattern") ?? "", modules)
        : findFile(file, modules, assets));
      if (body === undefined) return false;
      send(response, file, body);
      return true;
    },

    upgrade(request, socket, head, url) {
      if (url.pathname !== SOCKET_PATH) return false;
      // Any web page can open a loopback socket, and a GM's socket can plant a script macro.
      if (request.headers.origin !== `http://${request.headers.host}`) {
        socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
        return true;
      }
      const asked = url.searchParams.get("role");
      const role = asked === "gm" || asked === "player" ? asked : options.role;
      sockets.handleUpgrade(request, socket, head, (client) => game.join(client, USER_IDS[role]));
      return true;
    },

    async close() {
      for (const client of sockets.clients) client.terminate();
      sockets.close();
      cdn?.close();
    },
  };
}

async function installModules({ manifestUrl, modules }: TableOptions): Promise<Modules> {
  const folders = modules.map(({ folder, active }) => installFromFolder(folder, active));
  const installed: Modules = new Map();
  for (const module of await Promise.all([installFromUrl(manifestUrl), ...folders])) {
    const { id } = module.manifest;
    if (installed.has(id)) throw new Error(`Two modules have the id "${id}". Leave one of them out.`);
    installed.set(id, module);
  }
  return installed;
}

function filePath(path: string): string {
  if (path === "table") return "table/index.html";
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

async function findFile(file: string, modules: Modules, assets: string): Promise<Uint8Array | string | undefined> {
  if (Object.hasOwn(demoArt, file)) return demoArt[file];
  const [top, ...rest] = file.split("/");
  if (top === "table") return readInside(assets, rest.join("/"));
  return top === "modules" ? modules.get(rest[0] ?? "")?.read(rest.slice(1).filter(Boolean).join("/")) : undefined;
}

async function listFiles(pattern: string, modules: Modules): Promise<string> {
  const [, id = ""] = pattern.split("/");
  const inModule = (await modules.get(id)?.list())?.map((file) => `modules/${id}/${file}`) ?? [];
  return JSON.stringify(matchWildcard([...Object.keys(demoArt), ...inModule], pattern));
}
