// Which folder may import which. docs/architecture.md gives the reasons; `npm run lint` enforces it.

/** The floors of src/module, from the top. A folder may import from those below, and those after it on its floor. */
const FLOORS = [
  ["main.ts", "foundry.d.ts"],
  ["wiring"],
  ["windows", "hud"],
  ["systems", "compat", "self-check", "trial"],
  ["actions"],
  ["formula", "keys", "turn", "tree"],
  ["api"],
  ["effects"],
  ["link", "undo", "policy", "storage"],
  ["foundry"],
  ["render"],
  ["base"],
];

const SHARED = ["formula", "link", "form"];

/** Each shipped folder of src/ may import only itself and the folders listed. */
const MAY_IMPORT = {
  formula: [],
  link: [],
  form: [],
  convert: ["form", "link", "profiles"],
  module: [...SHARED, "convert"],
  plugin: [...SHARED, "profiles"],
  profiles: ["link"],
  inspector: SHARED,
};

/** The stand-in's `game` is exempt: like Foundry's, it holds parts that read it in turn. */
const AT_RUN_TIME = { dependencyTypesNot: ["type-only"], pathNot: "^src/sandbox/table/client/core/game\\.ts$" };

const within = (root, names) => `^${root}/(${names.join("|").replaceAll(".", "\\.")})(/|$)`;
const rule = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

const runtimes = Object.entries(MAY_IMPORT).map(([folder, others]) =>
  rule(
    `${folder}-boundary`,
    `src/${folder} may import only: ${[folder, ...others].join(", ")}.`,
    { path: within("src", [folder]) },
    { path: "^(src|test)/", pathNot: within("src", [folder, ...others]) },
  ),
);

const floors = FLOORS.slice(1).map((floor, above) =>
  rule(
    "upward-import",
    "Move what is shared down a floor, or pass it in.",
    { path: within("src/module", floor) },
    { path: within("src/module", FLOORS.slice(0, above + 1).flat()) },
  ),
);

// Within a floor too, imports point one way, so that no two folders import each other.
const neighbours = FLOORS.flatMap((floor) =>
  floor
    .slice(1)
    .map((folder, before) =>
      rule(
        "backward-import",
        "On one floor, a folder may import only those listed after it.",
        { path: within("src/module", [folder]) },
        { path: within("src/module", floor.slice(0, before + 1)) },
      ),
    ),
);

export default {
  forbidden: [
    ...runtimes,
    ...floors,
    ...neighbours,
    rule(
      "no-floor",
      "Give the new folder a floor in .dependency-cruiser.js.",
      {},
      { path: "^src/module/", pathNot: within("src/module", FLOORS.flat()) },
    ),
    rule(
      "adapter-uses-internals",
      "A built-in adapter has only what a third party has: api/types.ts, and game.deckhand through systems/kit.ts.",
      { path: "^src/module/systems/" },
      { path: "^src/", pathNot: ["^src/module/systems/", "^src/module/api/types\\.ts$"] },
    ),
    rule("cycle", "Move what both need into a file of its own.", {}, { circular: true, viaOnly: AT_RUN_TIME }),
    rule("unresolved", "No rule can be checked for it.", {}, { couldNotResolve: true, path: "^\\.", pathNot: "\\?" }),
  ],
  options: {
    tsPreCompilationDeps: true,
    exclude: "node_modules",
  },
};
