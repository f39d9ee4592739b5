import { connectHost } from "./host";
import { createInspector } from "./inspector";

/** The host calls this by name once the page has loaded. */
function connectElgatoStreamDeckSocket(
  port: string | number,
  uuid: string,
  registerEvent: string,
  _info: string,
  actionInfo: string,
): void {
  connectHost({ port, uuid, registerEvent, actionInfo }, (host) => createInspector(host, document.body));
}

Object.assign(window, { connectElgatoStreamDeckSocket });
