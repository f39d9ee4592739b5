// Keeps the bar on one line, by giving up what is missed least.

/** For each part, `data-bare` says what it gives up. The first that fits is worn. */
type Squeeze = { quick?: "names" | "names few"; bar?: "names"; subject?: "names" };

const BOTH: Squeeze = { quick: "names", bar: "names" };
const FEW: Squeeze = { ...BOTH, quick: "names few" };
const SQUEEZES: Squeeze[] = [{}, { quick: "names" }, { bar: "names" }, BOTH, FEW, { ...FEW, subject: "names" }];

/** In heights of the bar. A longer one is cut. */
const LONGEST_NAME = 3;

/** On the parts, since a class on the whole would have the browser restyle the open panel too. */
function wear(root: HTMLElement, squeeze: Squeeze, hasRows = false): void {
  root.classList.toggle("dh-narrow", hasRows);
  for (const part of ["quick", "bar", "subject"] as const) {
    root.querySelector(`.dh-${part}`)?.setAttribute("data-bare", squeeze[part] ?? "");
  }
}

/** About the least room that one part's names would take back. Hidden names are laid out too, so it needs no trial. */
function leastRegained(root: HTMLElement): number {
  const parts = [...root.querySelectorAll(':is(.dh-quick, .dh-bar)[data-bare="names"]')].map((part) => {
    const names = [...part.querySelectorAll(":is(.dh-choice, .dh-signed) > :is(.dh-name, .dh-info)")];
    return names.reduce((sum, name) => sum + Math.min(name.scrollWidth, LONGEST_NAME * part.clientHeight), 0);
  });
  return parts.length > 0 ? Math.min(...parts) : Infinity;
}

/** Tells whether it now fits on one line. If not, it gets several rows. The layout's editor keeps the names of its groups. */
export function squeeze(root: HTMLElement, room: number): boolean {
  if (root.matches('[data-dock="left"], [data-dock="right"]')) return (wear(root, {}), false);
  // Mostly the last token's squeeze suits this one too, and each trial costs a layout.
  const spare = room - root.getBoundingClientRect().width;
  const isUsual = !root.matches(".dh-editing, .dh-narrow") && !root.querySelector('[data-bare~="few"]');
  if (isUsual && spare >= 0 && spare < leastRegained(root)) return true;
  for (const each of root.matches(".dh-editing") ? [{}] : SQUEEZES) {
    wear(root, each);
    if (root.getBoundingClientRect().width <= room) return true;
  }
  wear(root, { quick: "names" }, true);
  return false;
}
