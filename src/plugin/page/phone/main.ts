// The script of the phone's page.
import { phone as strings } from "../../../../lang/en/plugin.json";
import type { Screen, ToPhone } from "../../../link/phone/messages";
import { Keys } from "./keys";
import { PhoneLink } from "./link";
import { Secrets } from "./secrets";

type State = keyof typeof strings.states;

/** By the screen's shorter side in CSS pixels, which neither turning it nor the browser's bars change. */
const SMALLEST_SIDE = { phone: 350, tablet: 600 };

const find = (selector: string): HTMLElement => document.querySelector(selector) as HTMLElement;
const [grid, status, useHere] = [find("#keys"), find("[role=status]"), find("#notice button")];
const upright = matchMedia("(orientation: portrait)");
let state: State = "connecting";

function measure(): Screen {
  const side = Math.min(screen.width, screen.height);
  const size = side >= SMALLEST_SIDE.tablet ? "tablet" : side >= SMALLEST_SIDE.phone ? "phone" : "small";
  return { size, upright: upright.matches };
}

function show(next: State): void {
  document.body.dataset.state = state = next;
  if (status.textContent !== strings.states[state]) status.textContent = strings.states[state];
  grid.inert = state !== "playing";
  useHere.hidden = state !== "replaced";
}

function receive(message: ToPhone): void {
  switch (message.type) {
    case "keys":
      return keys.layOut(message.keys, message.columns);
    case "game":
      keys.cancelAll();
      keys.forgetLabels();
      return show(message.connected ? "playing" : "noGame");
    case "image":
      return keys.setImage(message.key, message.image);
    case "label":
      return keys.setLabel(message.key, message.text, message.detail);
    case "alert":
      return keys.alert(message.key);
  }
}

const keys = new Keys(grid, {
  input: (key, kind) => link.input(key, kind),
  held: () => link.send({ type: "pong" }),
});

const link: PhoneLink = new PhoneLink({
  secrets: new Secrets(),
  screen: measure,
  message: receive,
  down(trouble) {
    keys.cancelAll();
    if (trouble === "revoked") keys.layOut([], 1);
    // The advice stays up through each new attempt.
    show(trouble ?? (state === "lost" ? state : "connecting"));
  },
});

upright.addEventListener("change", () => link.send({ type: "screen", screen: measure() }));
useHere.addEventListener("click", () => link.connect());
// A new code that is scanned while this page is open changes only the fragment.
addEventListener("hashchange", () => link.connect());
addEventListener("online", () => state === "lost" && link.connect());
document.addEventListener("visibilitychange", () => {
  // A locked screen sends no release, and may leave a dead socket that looks open.
  if (document.hidden) keys.cancelAll();
  else link.wake();
});
link.connect();
