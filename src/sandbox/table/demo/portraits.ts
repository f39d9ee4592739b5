/** Faces are symmetric: `half` is the left side, which is drawn again mirrored. `over` goes on top, once. */
const portrait = (ground: string, halo: string, half: string, over = ""): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400" viewBox="0 0 100 100" stroke-linejoin="round">
  <path d="M0 0h100v100H0z" fill="${ground}"/><circle cx="50" cy="48" r="42" fill="${halo}"/>
  ${half}<g transform="matrix(-1 0 0 1 100.3 0)">${half}</g>${over}
  <path d="M50 0h50v100H50z" opacity=".1"/></svg>`;

/** Pairs of a fill colour and a path, painted in order. */
const paint = (...shapes: [fill: string, path: string][]): string =>
  shapes.map(([fill, path]) => `<path fill="${fill}" d="${path}"/>`).join("");

const dot = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const INK = "#1b1726";
const BONE = "#f6edd6";
const GOLD = "#f7c04a";

const fighter = paint(
  ["#5c6b80", "M50.3 68H28Q8 72 5 100h45.3z"],
  ["#b6c3d3", "M30 70Q8 70 4 94l24-5z"],
  [BONE, "M30 36Q8 32 13 8q5 15 20 16z"],
  ["#f0b48c", "M50.3 34H29v30h21.3z"],
  ["#d95f27", "M28 46q-7 24 6 37l4-2q3 11 12.3 15V58H38z"],
  ["#7d2a14", "M50.3 66H43q2 6 7.3 6z"],
  ["#f58a3c", "M50.3 57Q36 55 31 72q12 0 19.3-8z"],
  ["#dd956c", "M50.3 46H47l-3 11q2 3 6.3 3z"],
  ["#fff", "M35 45l10 2q-1 4-5 4t-5-6"],
  [INK, dot(41, 48, 2.3)],
  ["#b6c3d3", "M50.3 13Q27 14 26 40h24.3z"],
  [GOLD, "M50.3 11H47v24H25v8l21 2 1 6h3.3z"],
);

const wizard = paint(
  ["#e9e6f7", "M50.3 34H30q-3 25-11 50h31.3z"],
  ["#35248a", "M50.3 76H34Q14 80 10 100h40.3z"],
  ["#8f5a3c", "M50.3 66H44v12l6.3 12z"],
  [GOLD, "M43 75l7.3 13v8L37 76z"],
  ["#b87a52", "M34 49L14 42q6 15 20 18zM50.3 36H33v18q3 16 17.3 20z"],
  ["#e9e6f7", "M50.3 38H31l1 20q3-13 18.3-17z"],
  ["#fff", "M36.5 52q5-4 10 2-6 3-10-2"],
  [INK, `${dot(42, 52.6, 2.1)}M35 51q6-5 12 2-6-4-12-2`],
  ["#7c2d3a", "M50.3 65H45q2 3.5 5.3 3.5z"],
  ["#8f5a3c", "M50.3 58l-2.8 3 2.8 1z"],
);
const wizardHat = paint(
  ["#35248a", "M32 35L45 7q12-8 28 4-9-2-13 1l9 23z"],
  [GOLD, "M34.5 28q16-4 32 0l3 8H31zM51 12l1.5 4 4 1.5-4 1.5-1.5 4-1.5-4-4-1.5 4-1.5z"],
  ["#271a6b", "M11 41q39-17 78 0-39 4-78 0"],
);

const rogue = paint(
  ["#173f3c", "M50.3 70H32Q12 76 8 100h42.3z"],
  ["#21594f", "M50.3 8Q22 20 19 62q8 17 31.3 24z"],
  ["#0c2426", "M50.3 24Q30 32 27 60q8 14 23.3 19z"],
  ["#f3c39b", "M50.3 33Q33 36 32 56l18.3 14z"],
  ["#6b3a22", "M50.3 29Q33 33 31 52l7-11 1 3 7-6 4.3 3z"],
  ["#fff", "M35 49l11 2q-2 4-6 3.5T35 49"],
  [INK, `${dot(41.5, 51.6, 2.3)}M34 45.5l13 3.5v2l-13-3z`],
  ["#d63c4a", "M50.3 55L31 58q2 16 19.3 25z"],
  ["#a82639", "M34 66l16.3 5v3z"],
  [GOLD, dot(50.15, 88, 4.5)],
);

const goblin = paint(
  ["#5a3822", "M50.3 72H34Q16 78 14 100h36.3z"],
  ["#7fbf3f", "M30 40L2 27q3 29 28 33z"],
  ["#e08f76", "M28 45L10 36q5 16 18 18z"],
  ["#8fd14a", "M50.3 20Q25 21 25 52q2 25 25.3 31z"],
  ["#c9333f", "M50.3 16Q26 17 24 41q12-6 26.3-6z"],
  [BONE, dot(37, 28, 2) + dot(46, 23, 2)],
  ["#ffe94d", "M31 44l14 5q-2 6-7 5t-7-10"],
  [INK, `${dot(39.5, 50, 2.2)}M29 40l18 7-1 3-17-6zM50.3 65Q40 65 32 60q4 15 18.3 16z`],
  [BONE, "M35 62l3 7 3-5zM42 64l3 5 3-4zM42 74l2-4 3 5.5z"],
  ["#62a030", "M50.3 48L44 59l6.3 4z"],
);

const skeleton = paint(
  ["#16263f", "M50.3 78H34Q14 82 11 100h39.3z"],
  ["#c9c1a6", "M50.3 74H45v26h5.3zM46 88H33v4h13zM46 95H30v4h16z"],
  [BONE, "M50.3 20Q27 21 27 48q0 13 8 16l2 12q5 6 13.3 6z"],
  [INK, `${dot(39, 50, 7)}M50.3 56L46 65h4.3zM37 70h13.3v2H37zM41 67h1.5v9H41zM46 67h1.5v10H46z`],
  ["#5ff2dc", dot(40, 50.5, 2.8)],
  [GOLD, "M50.3 9Q36 10 30 24L10 26q7 16 20 15 10-6 20.3-3z"],
  ["#16263f", "M50.3 12Q38 13 32 27l-17 2q6 9 14 9 11-6 21.3-3z"],
);

const dragon = paint(
  ["#5e1220", "M40 100L6 44 0 72v28z"],
  ["#8f1b26", "M50.3 60H33l-8 40h25.3z"],
  [BONE, "M33 37Q12 27 16 3q6 18 25 22zM44 24l-3-14 9.3 11z"],
  ["#8f1b26", "M32 34L11 38l13 8-11 8 15 3-6 10 16-4z"],
  ["#d8322f", "M50.3 19L35 25l-9 20 9 18 3 21 12.3 8z"],
  ["#f05a3a", "M50.3 22L45 28l1 20-6 18 10.3 5z"],
  ["#ffe94d", "M31 41l13 8q-10 4-13-8"],
  [INK, "M28 36l18 11-1 3-16-9zM37 44h2v6h-2zM42 62l5 3-3 2zM36 68l14.3 6v12l-10-5z"],
  ["#ffa62b", "M42 78l8.3-2v9z"],
  [BONE, "M37 68l3 11 3-8.5zM44.5 71l2 6 2.5-4z"],
);

export const portraits: Record<string, string> = {
  "demo/portraits/fighter.svg": portrait("#173a63", "#2a64a3", fighter),
  "demo/portraits/wizard.svg": portrait("#5a3aa8", "#9370e0", wizard, wizardHat),
  "demo/portraits/rogue.svg": portrait("#a86a1c", "#e3a536", rogue),
  "demo/portraits/goblin.svg": portrait("#33223f", "#583a66", goblin),
  "demo/portraits/skeleton.svg": portrait("#0f4650", "#1d7b80", skeleton),
  "demo/portraits/dragon.svg": portrait("#2a1420", "#f08c2e", dragon),
};
