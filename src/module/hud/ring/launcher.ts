// The ways to the ring. The ring itself loads when it is first opened.
import type { Trees } from "../../api/tree";
import { attempt } from "../../base/attempt";
import { t } from "../../base/i18n";
import { present, selectedSubjects, tokenSubject } from "../../policy/subjects";
import type { Point } from "./geometry";
import type { Opening, Ring } from "./ring";

/** Returns what the ring's key calls, with that key's code. That tells whether it used the key. */
export function offerRing(trees: Trees): (code: string) => boolean {
  let ring: Promise<Ring> | undefined;
  let pointer: Point | undefined;
  const toggle = (opening: Opening): void =>
    attempt(
      async () => (await (ring ??= import("./ring").then(({ loadRing }) => loadRing(trees)))).toggle(opening),
      "hud",
    );

  addEventListener("pointermove", ({ x, y }) => (pointer = { x, y }), { passive: true, capture: true });

  Hooks.on("renderTokenHUD", (hud, element) => {
    const subjects = present(tokenSubject(hud.object?.document));
    if (!subjects[0]?.actor?.isOwner) return;
    const button = Object.assign(document.createElement("button"), { type: "button", className: "control-icon" });
    button.ariaLabel = button.dataset.tooltipText = t("hud.ring.open");
    button.innerHTML = '<i class="fa-solid fa-circle-nodes" inert></i>';
    button.addEventListener("click", () => {
      // Foundry lays its token HUD exactly over the token.
      const { left, top, width, height } = element.getBoundingClientRect();
      toggle({ subjects, at: { x: left + width / 2, y: top + height / 2 } });
      void hud.close();
    });
    element.querySelector(".col.left")?.append(button);
  });

  return (code) => {
    const subjects = selectedSubjects();
    if (!subjects.some(({ actor }) => actor?.isOwner)) return false;
    const at = pointer ?? { x: innerWidth / 2, y: innerHeight / 2 };
    // Heard from now on, since the key may be up before the ring has loaded.
    const released = new Promise<boolean>((resolve) => {
      const listeners = new AbortController();
      const options = { capture: true, signal: listeners.signal };
      const end = (isUp: boolean): void => (listeners.abort(), resolve(isUp));
      addEventListener("keyup", (event) => event.code === code && end(true), options);
      addEventListener("blur", ({ target }) => target === window && end(false), options);
    });
    toggle({ subjects, at, released });
    return true;
  };
}
