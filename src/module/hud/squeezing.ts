// Keeps the bar on one line, by giving up what is missed least.

const [QUICK, TABS, FEW, SUBJECT, ROWS] = [
  "dh-bare-quick",
  "dh-bare-tabs",
  "dh-few-quick",
  "dh-bare-subject",
  "dh-narrow",
];

/** The first that fits is worn. */
const SQUEEZES = [[], [QUICK], [TABS], [QUICK, TABS], [QUICK, TABS, FEW], [QUICK, TABS, FEW, SUBJECT]];

function wear(root: HTMLElement, classes: string[]): void {
  for (const name of [QUICK, TABS, FEW, SUBJECT, ROWS]) root.classList.toggle(name, classes.includes(name));
}

/** A bar that cannot fit in `room` gets several rows. The layout's editor keeps the names of its groups. */
export function squeeze(root: HTMLElement, room: number): void {
  if (root.matches('[data-dock="left"], [data-dock="right"]')) return wear(root, []);
  root.style.removeProperty("max-width");
  for (const classes of root.matches(".dh-editing") ? [[]] : SQUEEZES) {
    wear(root, classes);
    if (root.getBoundingClientRect().width <= room) return;
  }
  wear(root, [QUICK, ROWS]);
}
