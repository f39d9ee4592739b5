// The script of the relay window. It carries frames unread between its opener and the plugin, and uses no timer, since
// the window is mostly hidden.
import { relayWindow as strings } from "../../../lang/en/plugin.json";
import { MAX_UNSENT_BYTES } from "../../link/framing";
import { RELAY_CONNECT, RELAY_PATH, RELAY_READY, sizeOf, type FromRelay, type ToRelay } from "../../link/relay-window";

let hangUp: (() => void) | undefined;

function show(state: keyof typeof strings.states, site = ""): void {
  document.body.dataset.state = state;
  document.querySelector("p")?.replaceChildren(strings.states[state].replace("{site}", () => site));
}

function carry(port: MessagePort, origin: string): () => void {
  // Firefox delays a socket by up to a minute after failures at the same path.
  const path = `${RELAY_PATH}/${crypto.randomUUID()}`;
  const socket = new WebSocket(`ws://${location.host}${path}?${new URLSearchParams({ origin })}`);
  const tell = (message: FromRelay): void => port.postMessage(message);
  function end(): void {
    socket.onopen = socket.onmessage = socket.onclose = port.onmessage = null;
    socket.close();
    tell({ type: "close" });
    show("waiting");
  }
  socket.onopen = () => {
    tell({ type: "open" });
    show("carrying", origin);
  };
  socket.onmessage = ({ data }: MessageEvent<string>) => tell({ type: "message", data });
  socket.onclose = end;
  port.onmessage = ({ data: message }: MessageEvent<ToRelay | undefined>) => {
    const canSend = socket.readyState === socket.OPEN && socket.bufferedAmount <= MAX_UNSENT_BYTES;
    if (message?.type !== "send" || !canSend) return end();
    socket.send(message.data);
    tell({ type: "sent", size: sizeOf(message.data) });
  };
  return end;
}

const game = window.opener as Window | null;
show(game ? "waiting" : "alone");
if (game) {
  addEventListener("message", ({ source, origin, data, ports: [port] }) => {
    if (source !== game || data !== RELAY_CONNECT || !port) return;
    hangUp?.();
    // The browser sets `origin`. Nothing that the opener says about itself is used.
    hangUp = carry(port, origin);
  });
  game.postMessage(RELAY_READY, "*");
}
