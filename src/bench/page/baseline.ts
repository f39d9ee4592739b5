// The usual way to draw a deck: a new canvas and Image for each key, on the main thread, sent as a PNG in JSON.
import { KEYS } from "../contract";
import { cardAt, type Card } from "./world";

const SIZE = 144;

function paint({ name, value, max }: Card, image: HTMLImageElement): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE, hidden: true });
  // Material Deck's canvas is in the page too, where setting a font makes the browser work out styles.
  document.body.append(canvas);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser has no 2D canvas.");
  context.fillRect(0, 0, SIZE, SIZE);
  context.drawImage(image, 0, 0, SIZE, SIZE);
  context.fillStyle = "#3ecf6e";
  context.fillRect(6, SIZE - 16, ((SIZE - 12) * value) / max, 10);
  Object.assign(context, { font: "bold 24px sans-serif", textAlign: "center", fillStyle: "#fff", lineWidth: 5 });
  for (const [text, y] of [[name, 28] as const, [`${value}/${max}`, 120] as const]) {
    context.strokeText(text, SIZE / 2, y);
    context.fillText(text, SIZE / 2, y);
  }
  const png = canvas.toDataURL("image/png");
  canvas.remove();
  return png;
}

export function startBaseline(port: string): WebSocket {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`);
  // Chromium drops the pixels of an image that nothing holds, and known art would be decoded anew.
  const held = new Map<string, HTMLImageElement>();

  function drawKeys(actor: Actor.Implementation | null): void {
    for (let slot = 0; slot < KEYS; slot++) {
      const card = cardAt(actor, slot);
      if (!card) continue;
      const image = new Image();
      image.onload = () => socket.send(JSON.stringify({ slot, image: paint(card, image) }));
      image.src = card.art;
      if (!held.has(card.art)) held.set(card.art, image);
    }
  }

  Hooks.on("controlToken", (token, isControlled) => void (isControlled && drawKeys(token.actor)));
  Hooks.on("updateActor", drawKeys);
  return socket;
}
