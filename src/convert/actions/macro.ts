import { doing, lost, type NewKey, type OldKey, type Rule, type Slot } from "../old-key";

const SLOTS = 10;
const PAGES = 5;

function running(key: OldKey, { action, settings }: NewKey): NewKey {
  const border = key.value("display.border") === true ? key.text("colors.border") : undefined;
  return { action, settings: { ...settings, args: key.text("arguments") || undefined, "look.border": border } };
}

function hotbar(key: OldKey): NewKey {
  const [nr, pages] = [key.number("selection.nr"), key.pick("selection.hotbar", { visible: 1, all: PAGES })];
  if (!Number.isInteger(nr) || nr < 1 || nr > pages * SLOTS) key.refuse("selection.nr");
  const page = pages === 1 ? "current" : String(Math.ceil(nr / SLOTS));
  return running(key, doing("macro", "hotbar", { slot: ((nr - 1) % SLOTS) + 1, page }));
}

function numbered(key: OldKey, pool: Slot["pool"]): Slot {
  // A pool runs its macros without arguments, which would make them do something else.
  if (key.text("arguments")) key.refuse("arguments");
  return { list: "macros", pool, nr: key.number("selection.nr") };
}

const MODES: Record<string, Rule> = {
  hotbar,
  nr: (key) => numbered(key, { source: "macros" }),
  folder: (key) => numbered(key, { source: "folder", "folder.id": key.required("selection.folder") }),
  // Without code, the key is a caption.
  code: (key) => (key.text("code") ? lost("code")() : { action: "custom", settings: {} }),
};

export function macro(key: OldKey): NewKey | Slot {
  if (Object.hasOwn(MODES, key.text("selection.mode"))) return key.follow("selection.mode", MODES);
  return running(key, doing("macro", "named", { name: key.at("selection").document("mode") }));
}
