// The HUD's options panel: where it stands, how it looks, and what can be done with the layout as a whole.
import { MODULE_ID } from "../../link/names";
import type { Trees } from "../api/tree";
import { chooseFile } from "../base/files";
import { t } from "../base/i18n";
import { notify } from "../base/notify";
import type { LayoutStore } from "./layout-store";
import { hudScale } from "./looks";
import { DOCKS, SCALE, styleChoices } from "./settings";

interface Option {
  id: string;
  label: string;
  icon?: string;
  pressed?: "true" | "false";
  run(): unknown;
}

export interface OptionRow {
  title: string;
  options: Option[];
}

async function isConfirmed(question: string): Promise<boolean> {
  const content = `<p>${foundry.utils.escapeHTML(t(`hud.layout.confirm.${question}`))}</p>`;
  return (
    (await foundry.applications.api.DialogV2.confirm({ window: { title: t("hud.layout.title") }, content })) === true
  );
}

function download(text: string, name: string): void {
  foundry.utils.saveDataToFile(text, "application/json", `deckhand-${name}.json`);
}

async function importLayout(store: LayoutStore, trees: Trees): Promise<void> {
  const file = await chooseFile(".json,application/json", document);
  if (!file) return;
  const { layout, notes } = await (await import("./layout/file")).readLayoutFile(file, trees, store.layout);
  if (store.hasOwn && !(await isConfirmed("import"))) return;
  await store.edit(() => layout);
  notify(notes.length > 0 ? "warn" : "info", [t("hud.layout.imported", { file: file.name }), ...notes].join(" "));
}

function layoutOptions(store: LayoutStore, trees: Trees): Option[] {
  const { isGM } = game.user;
  const confirmed = (id: string, run: () => Promise<void>) => async () => (await isConfirmed(id)) && run();
  const exportLayout = (): void => download(`${JSON.stringify(store.layout, null, 2)}\n`, `layout-${game.system.id}`);
  const downloadAside = (): void => store.setAside.forEach((text, index) => download(text, `set-aside-${index + 1}`));
  const commands: [id: string, icon: string, isOffered: boolean, run: () => unknown][] = [
    ["export", "fa-file-export", true, exportLayout],
    ["import", "fa-file-import", true, () => importLayout(store, trees)],
    ["reset", "fa-rotate-left", store.hasOwn, confirmed("reset", () => store.edit(() => undefined))],
    ["setDefault", "fa-users", isGM, confirmed("setDefault", () => store.saveDefault(store.layout))],
    [
      "clearDefault",
      "fa-users-slash",
      isGM && store.hasDefault,
      confirmed("clearDefault", () => store.saveDefault(undefined)),
    ],
    ["downloadAside", "fa-box-archive", store.setAside.length > 0, downloadAside],
  ];
  return commands.flatMap(([id, icon, isOffered, run]) =>
    isOffered ? { id, icon, run, label: t(`hud.layout.${id}`) } : [],
  );
}

function choiceRow(key: "hudDock" | "hudStyle", title: string, labels: Record<string, string>): OptionRow {
  const options = Object.entries(labels).map(([value, label]): Option => ({
    id: `${key}-${value}`,
    label: game.i18n.localize(label),
    pressed: `${value === game.settings.get(MODULE_ID, key)}`,
    run: () => game.settings.set(MODULE_ID, key, value),
  }));
  return { title, options };
}

function scaleRow(): OptionRow {
  const scales = { smaller: hudScale() - SCALE.step, larger: hudScale() + SCALE.step, normal: 1 };
  const options = Object.entries(scales).map(([id, scale]) => ({
    id,
    label: t(`hud.options.${id}`),
    run: () => game.settings.set(MODULE_ID, "hudScale", Math.clamp(Number(scale.toFixed(1)), SCALE.min, SCALE.max)),
  }));
  return { title: t("hud.options.scale", { percent: Math.round(hudScale() * 100) }), options };
}

/** Without a store, another module's layout holds, and ours is not offered. */
export function optionRows(store: LayoutStore | undefined, trees: Trees): OptionRow[] {
  const docks = Object.fromEntries(DOCKS.map((dock) => [dock, t(`hud.settings.dock.${dock}`)]));
  return [
    choiceRow("hudDock", t("hud.options.dock"), docks),
    scaleRow(),
    choiceRow("hudStyle", t("hud.options.style"), styleChoices()),
    ...(store ? [{ title: t("hud.layout.title"), options: layoutOptions(store, trees) }] : []),
  ];
}
