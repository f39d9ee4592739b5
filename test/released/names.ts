// Lists a build's public names and defaults, as facts by subject. `freeze.ts` writes them, and the tests compare.
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import type { Page } from "playwright-core";
import ts from "typescript";
import { ACTION_IDS } from "../../src/link/names";

export type Facts = Record<string, string[]>;

export const SYSTEMS = ["dnd5e", "simple"];
export const ACTOR_NAMES = ["Brann", "Ilyra", "Cindermaw"];

export const sample = (name: string) => fileURLToPath(new URL(`0.1.0/${name}`, import.meta.url));
export const actorFlags = () => ACTOR_NAMES.flatMap((name) => ["--actor", sample(`actor-${name.toLowerCase()}.json`)]);

export const toText = (facts: Facts) =>
  Object.entries(facts)
    .map(([subject, list]) => `${[subject, ...new Set(list)].join("\t")}\n`)
    .join("");

/** The frozen facts that no longer hold. What has been added is no concern. */
export function broken(frozen: string, facts: Facts) {
  const rows = frozen.split(/\r?\n/).filter(Boolean);
  return rows.flatMap((row) => {
    const [subject, ...list] = row.split("\t");
    if (!facts[subject]) return `${subject} is gone`;
    return list.filter((fact) => !facts[subject].includes(fact)).map((fact) => `${subject}: ${fact}`);
  });
}

/** `game.deckhand`, settings, permissions and key bindings. Runs in the page. */
function registered() {
  const facts = {};
  const api = game.deckhand;
  const members = (holder, prefix = "") =>
    holder && holder !== Object.prototype && holder !== Function.prototype
      ? [
          ...Object.getOwnPropertyNames(holder)
            .filter((name) => !["constructor", "prototype", "length", "name"].includes(name))
            .map((name) => prefix + name),
          ...members(Object.getPrototypeOf(holder), prefix),
        ]
      : [];
  facts.api = [`same as the module's api: ${game.modules.get("deckhand").api === api}`, `holdTime ${api.holdTime}`];
  for (const [name, value] of Object.entries(api)) {
    const isClass = /^[A-Z]/.test(name);
    const inner = isClass ? [...members(value, "static "), ...members(value.prototype)] : [];
    // The others' members are in the published types.
    facts[`api ${name}`] = [typeof value, ...inner];
  }
  const ours = (map) => [...map].filter(([id]) => id.startsWith("deckhand."));
  for (const [id, setting] of ours(game.settings.settings)) {
    const choices = Object.keys(setting.choices ?? {}).map((choice) => `choice ${choice}`);
    facts[`setting ${id}`] = [`scope ${setting.scope}`, `default ${JSON.stringify(setting.default)}`, ...choices];
  }
  for (const [id] of ours(game.settings.menus)) facts[`menu ${id}`] = [];
  for (const [id] of ours(game.keybindings.actions)) facts[`keybinding ${id}`] = [];
  for (const category of api.permissions.permissions) {
    for (const id of category.permissions.map((permission) => `${category.id}.${permission.id}`)) {
      facts[`permission ${id}`] = [`default ${api.permissions.defaultRolesFor(id)}`];
    }
  }
  return facts;
}

/** Every field of every key's form. A key stores only what differs, so a default is part of the format. */
function forms(actionIds) {
  const facts = {};
  const blank = { range: 1, checkbox: false, color: "#000000" };
  const isDocument = (value) => /(^|\.)(?=\w*[\dA-Z])\w{16}$/.test(value) && !/^[a-z]+([A-Z][a-z]+)+$/.test(value);
  const values = (options = []) =>
    options.flatMap(({ value, children, folder }) => (children ? values(children) : folder ? [] : (value ?? [])));
  function visit(action, setting, outerSync) {
    const { id, type } = setting;
    const sync = setting.sync || outerSync;
    if (id && ["textbox", "textarea", "number", "range", "checkbox", "color", "select"].includes(type)) {
      const options = values(setting.options);
      const fallback = setting.default || (options[0] ?? blank[type] ?? "");
      const own = options.filter((value) => !isDocument(value)).map((value) => `option ${value}`);
      const first = Object.entries({ default: fallback, first: options[0] }).flatMap(([name, value]) =>
        value === undefined || isDocument(value) ? [] : `${name} ${JSON.stringify(value)}`,
      );
      const subject = `form ${action} ${id}`;
      // Where an id repeats, its first field gives the default.
      facts[subject] = [...(facts[subject] ?? [...first, ...(sync ? [`sync ${sync}`] : [])]), ...own];
    }
    for (const child of [...(setting.settings ?? []), ...(setting.rows ?? []).flat()]) visit(action, child, sync);
  }
  for (const action of actionIds) for (const setting of game.deckhand.settingsConfig(action)) visit(action, setting);
  return facts;
}

/** The ids that layouts and keys store. */
async function trees(names) {
  const facts = {};
  for (const name of names) {
    const visit = ({ nestId, groups, actions }) => {
      facts[`group ${name} ${nestId}`] = actions.map(({ id }) => id);
      groups.forEach(visit);
    };
    (await game.deckhand.actions(canvas.scene.tokens.getName(name))).groups.forEach(visit);
  }
  return facts;
}

/** The page is a GM's table with the frozen actors. */
export async function factsOfTable(page: Page): Promise<Facts> {
  await page.waitForFunction("game.deckhand.settingsConfig('token').length > 0");
  const groups = await page.evaluate(trees, ACTOR_NAMES);
  return { ...(await page.evaluate(registered)), ...(await page.evaluate(forms, ACTION_IDS)), ...groups };
}

function publishedTypes(root: string): Facts {
  const entry = path.join(root, JSON.parse(readFileSync(path.join(root, "package.json"), "utf8")).types);
  const options = { types: [], lib: ["lib.es5.d.ts"], module: ts.ModuleKind.Preserve };
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!);
  const membersOf = (symbol: ts.Symbol) => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const isRecord = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !checker.isArrayType(type);
    return isRecord ? type.getProperties().flatMap(({ name }) => (name.includes("#") ? [] : name)) : [];
  };
  return Object.fromEntries(exported.map((symbol) => [`type ${symbol.name}`, membersOf(symbol)]));
}

/** What the release files themselves show. Other tests check that the hooks fire. */
export function factsOfFiles(root: string): Facts {
  const unzip = (name: string, wanted: RegExp) =>
    Object.values(unzipSync(readFileSync(path.join(root, "dist", name)), { filter: (file) => wanted.test(file.name) }));
  const scripts = unzip("module.zip", /\.js$/).map((script) => strFromU8(script));
  const hooks = /(?<=["'`])(deckhand\.(ready|treesChanged|syncChanged)|tokenActionHud\w+)(?=["'`])/g;
  const [manifest] = unzip("org.deckhand.foundry.streamDeckPlugin", /^[^/]+\/manifest\.json$/);
  const { UUID, Actions } = JSON.parse(strFromU8(manifest));
  return {
    ...publishedTypes(root),
    hooks: scripts.flatMap((script) => script.match(hooks) ?? []).sort(),
    [`plugin ${UUID}`]: Actions.flatMap((action) => action.Controllers.map((kind) => `${action.UUID} ${kind}`)),
  };
}
