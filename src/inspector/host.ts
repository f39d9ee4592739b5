import * as v from "valibot";
import { getPath, isRecord, type Settings } from "../form/index";
import { FromPlugin, type ToPlugin } from "./plugin-messages";

/** The Stream Deck app, or another host that speaks its protocol. */
export interface Host {
  initialSettings: Settings;
  setSettings(settings: Settings): void;
  sendToPlugin(message: ToPlugin): void;
  openUrl(url: string): void;
}

export interface HostListener {
  onSettings(settings: Settings): void;
  onPluginMessage(message: FromPlugin): void;
}

interface Registration {
  port: string | number;
  uuid: string;
  registerEvent: string;
  actionInfo: string;
}

function settingsIn(event: unknown): Settings {
  const settings = getPath(event, "payload.settings");
  return isRecord(settings) ? settings : {};
}

/** Registers with the host, then calls `start` and passes the host's events to the listener that it returns. */
export function connectHost(registration: Registration, start: (host: Host) => HostListener): void {
  const { port, uuid, registerEvent } = registration;
  const actionInfo: unknown = JSON.parse(registration.actionInfo);
  const action = getPath(actionInfo, "action");
  const socket = new WebSocket(`ws://127.0.0.1:${port}`);
  const send = (event: string, payload: object): void =>
    socket.send(JSON.stringify({ event, action, context: uuid, payload }));

  socket.addEventListener("open", () => {
    socket.send(JSON.stringify({ event: registerEvent, uuid }));
    const listener = start({
      initialSettings: settingsIn(actionInfo),
      setSettings: (settings) => send("setSettings", settings),
      sendToPlugin: (message) => send("sendToPlugin", message),
      openUrl: (url) => send("openUrl", { url }),
    });
    socket.addEventListener("message", ({ data }: MessageEvent<string>) => {
      const message: unknown = JSON.parse(data);
      const event = getPath(message, "event");
      if (event === "didReceiveSettings") listener.onSettings(settingsIn(message));
      if (event !== "sendToPropertyInspector") return;
      const parsed = v.safeParse(FromPlugin, getPath(message, "payload"));
      if (parsed.success) listener.onPluginMessage(parsed.output);
    });
  });
}
