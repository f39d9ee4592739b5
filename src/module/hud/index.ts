import { MODULE_ID } from "../../link/names";
import { batched } from "../base/clock";
import { documentHooks, listen } from "../base/hooks";
import { selectedSubjects } from "../policy/subjects";
import { TREES_CHANGED, type Trees } from "../api/tree";
import { attempt } from "../base/attempt";
import { WorldTree } from "../tree/world";
import { resolveDropped } from "./dropped";
import type { Hud } from "./hud";
import { arrange, groupsToFill } from "./layout/arrange";
import { LayoutStore } from "./layout-store";
import { offerAdapterStyles } from "./looks";
import { offerRing } from "./ring/launcher";
import { followHudKeys, HUD_SETTINGS_CHANGED } from "./settings";

/** After any of these, other subjects may be selected, or the same ones may have another tree. */
const CHANGES = [TREES_CHANGED, "controlToken", "canvasReady", "updateUser", "createToken", "deleteToken"];

function applyLayouts(trees: Trees): LayoutStore {
  const apply = (): void =>
    trees.arrangeWith((tree) => arrange(tree, store.layout, { resolve: resolveDropped }), groupsToFill(store.layout));
  const store = new LayoutStore(apply);
  listen(documentHooks("Macro"), () => store.layout.actions.some(({ source }) => source?.type === "Macro") && apply());
  store.start();
  return store;
}

function isWanted(trees: Trees): boolean {
  const shown = game.settings.get(MODULE_ID, "hudShown");
  return shown === "always" || (shown !== "never" && trees.source().kind !== "core");
}

/** Applies the user's layout, which the deck shows too, and keeps the HUD on the selection while it is wanted. */
export function startHud(trees: Trees): void {
  const store = applyLayouts(trees);
  let hud: Hud | undefined;
  let latest = 0;

  async function follow(): Promise<void> {
    const turn = ++latest;
    // The source is settled only once a tree has come, even an empty one.
    await trees.get([]);
    offerAdapterStyles(trees.styles());
    if (!isWanted(trees)) return hud?.show(undefined);
    if (!hud) {
      const { Hud } = await import("./hud");
      const templates = await Hud.compileTemplates();
      hud ??= new Hud(trees, world, store, templates);
    }
    const own = await trees.get(selectedSubjects());
    const tree = own.subjects.length === 0 && game.settings.get(MODULE_ID, "hudWithoutToken") ? await world.get() : own;
    if (turn === latest) await hud.show(tree);
  }

  // Going from one token to another is a release and then a control, with nothing selected in between.
  const update = batched(() => attempt(follow, "hud"));
  const world = new WorldTree(update);
  const toggleRing = offerRing(trees);
  listen([...CHANGES, HUD_SETTINGS_CHANGED], update);
  update();
  followHudKeys((command, code) => {
    if (command === "ring") return toggleRing(code);
    if (command !== "toggle") return hud?.obey(command) ?? false;
    attempt(() => game.settings.set(MODULE_ID, "hudShown", isWanted(trees) ? "never" : "always"));
    return true;
  });
}
