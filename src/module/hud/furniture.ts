// Foundry's own controls, and other modules' among them, which a docked HUD keeps clear of.

/** By the edge of the free area that each one sets. */
export const FURNITURE = {
  left: "#scene-controls, #ui-left #scene-navigation",
  top: "#ui-top > *",
  right: "#sidebar",
  /**
   * The column beside the sidebar. Its chat notices count for as long as the chat input stands there, so that the HUD
   * does not move with every roll.
   */
  column: "#ui-right-column-1 > :not(#chat-notifications), #chat-notifications:has(#chat-message)",
  bottom: "#hotbar",
};

/** Where controls come and go. */
const REGIONS = "#ui-left, #ui-top, #ui-right-column-1";

/** Calls `onChange` when a control comes, goes or changes its size, and when one of `others` does. Returns what stops. */
export function watchFurniture(page: Document, others: string, onChange: () => void): () => void {
  const selector = [others, ...Object.values(FURNITURE)].join();
  const sizes = new ResizeObserver(onChange);
  let watched: Element[] = [];

  function follow(): void {
    const present = [...page.querySelectorAll(selector)];
    if (present.length === watched.length && present.every((element, index) => element === watched[index])) return;
    watched = present;
    // Observing an element anew reports it once, which also covers one that has gone.
    sizes.disconnect();
    for (const element of present) sizes.observe(element);
  }

  const children = new MutationObserver(follow);
  for (const region of page.querySelectorAll(REGIONS)) children.observe(region, { childList: true, subtree: true });
  follow();
  return () => [sizes, children].forEach((observer) => observer.disconnect());
}
