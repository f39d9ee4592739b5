// A key that shows one item, feature or spell, and uses it.
import type {
  ButtonActions,
  ButtonData,
  Display,
  Form,
  InputEntry,
  KeySettings,
  Modifiers,
  PressData,
  Setting,
} from "../../../api/types";
import { allows, field, requiredNumber, stateRing, takeModifiers, when } from "../../deck-kit";
import { compareNames, isSameName, openSheet, requireActor, requireOwner, t, UserError } from "../../kit";
import { activitiesOf, isUnprepared, itemById, itemName, slotsFor } from "../items";
import { flip, SWITCHES } from "../switches";
import { as5e, type Item5e } from "../system";
import { isVerb, opensDialog, perform, VERBS } from "../use";
import type { ItemMode } from "./item-modes";
import { OFFSET_CHANGED, offsetSettings, type Offsets } from "./offsets";
import { levelOptions, list, worded } from "./options";
import { itemSettingsOf, shownPartsOf, type GestureSettings, type ItemSettings } from "./settings";

/** In place of a type: the key scrolls the others. */
export const OFFSET = "offset";
const ROLLS = Object.keys(VERBS).filter((verb) => verb !== "use");

export interface ItemKeyParts {
  holdTime: number;
  offsets: Offsets;
}

function pressSettings({ path, use, toggle }: ItemMode, gesture: string, fallback: string): Form {
  const id = `${path}.${gesture}.mode`;
  const presses = worded("verbs", ["doNothing", use, ...ROLLS, ...(toggle ? [toggle] : []), "sheet", "dialog"]);
  const slots = [...worded("castAt", ["spellLevel", "maxAvailable"]), ...levelOptions(1)];
  const whenCasting = when(id, use, "attack", "advantage", "disadvantage");
  const castAt = list(`${path}.${gesture}.castAt`, "castAt", slots, { indent: true, ...whenCasting });
  return [list(id, gesture, presses, { default: fallback }), ...(use === "castSpell" ? [castAt] : [])];
}

export function itemKeySettings(name: string, mode: ItemMode): Setting {
  const { path, box, use } = mode;
  const [type, by] = [`${path}.mode`, `${path}.selection.mode`];
  const isOffset = [{ [type]: OFFSET }];
  const shown = (id: string, text = id): Setting =>
    field(`display.${path}.${id}`, "checkbox", `dnd5e.display.${text}`, { default: true });
  const item = [
    list(by, "selection", worded("selection", ["nr", "nameId"])),
    field(`${path}.selection.nr`, "number", "dnd5e.fields.nr", { default: 1, min: 1, indent: true, ...when(by, "nr") }),
    list(`${path}.selection.order`, "order", worded("order", ["order", "name"]), { indent: true, ...when(by, "nr") }),
    field(`${path}.selection.nameId`, "textbox", "dnd5e.selection.nameId", { indent: true, ...when(by, "nameId") }),
    ...pressSettings(mode, "keyUp", use),
    ...pressSettings(mode, "hold", "doNothing"),
    ...[shown("icon"), shown("name"), shown(box)],
  ];
  const settings: Form = [
    list(type, "type", [...worded("types", ["any"]), ...mode.types(), ...worded("types", [OFFSET])]),
    { id: `dnd5e-${path}-item`, type: "wrapper", visibility: { hideOn: isOffset }, settings: item },
    { id: `dnd5e-${path}-offset`, type: "wrapper", visibility: { showOn: isOffset }, settings: offsetSettings(path) },
  ];
  return { id: `dnd5e-${path}`, type: "wrapper", after: "mode", ...when("mode", name), settings };
}

function find(mode: ItemMode, { actor, settings, button }: ButtonData, offsets: Offsets): Item5e | undefined {
  const { mode: type, selection } = itemSettingsOf(settings, mode.path);
  const items = actor ? mode.items(as5e(actor), type) : [];
  if (selection.mode === "nr") {
    if (selection.order === "name") items.sort((a, b) => compareNames(itemName(a), itemName(b)));
    return items[requiredNumber(selection.nr, "dnd5e.fields.nr") - 1 + offsets.of(button, mode.path)];
  }
  const wanted = String(selection.nameId).trim();
  if (wanted === "") throw new UserError(t("dnd5e.blankItem"));
  return items.find(({ id }) => id === wanted) ?? items.find((item) => isSameName(itemName(item), wanted));
}

/** A key that picks by number uses the item that it showed, wherever in the list that is by now. */
async function pressedItem(mode: ItemMode, data: PressData, offsets: Offsets): Promise<Item5e | undefined> {
  const id = await data.press.shown<string>();
  if (id === undefined) return find(mode, data, offsets);
  const item = itemById(as5e(requireActor(data)), id);
  if (id && !item) throw new UserError(t("tree.noAction"));
  return item;
}

/** The name or id that the key asks for, if it does. */
function wantedBy({ selection }: ItemSettings): string {
  return selection.mode === "nr" ? "" : String(selection.nameId).trim();
}

const verbOf = (mode: ItemMode, press: string): string => (press === mode.use ? "use" : String(press));

/** One key cannot ask for an amount or a damage type, so it leaves that to the system's dialog. */
function needsScreen(mode: ItemMode, item: Item5e, { keyUp }: ItemSettings): boolean {
  const [verb, slot] = [verbOf(mode, keyUp.mode), slotOf(item, keyUp.castAt)];
  return isVerb(verb) && opensDialog(activitiesOf(item), verb, slot ? { slot } : {});
}

function display(mode: ItemMode, item: Item5e | undefined, settings: KeySettings): Display {
  const [own, shown] = [itemSettingsOf(settings, mode.path), shownPartsOf(settings, mode.path)];
  if (!item) return { text: wantedBy(own), options: { dim: true } };
  const count = shown[mode.box] ? mode.count(item) : undefined;
  const toggle = [own.keyUp, own.hold].some((gesture) => gesture.mode === mode.toggle) ? mode.toggle : undefined;
  return {
    text: [shown.name && itemName(item), needsScreen(mode, item, own) && t("pool.onScreen")].filter(Boolean).join("\n"),
    icon: shown.icon ? item.img : "",
    options: {
      uses: count && { available: count.value, maximum: count.max, box: true },
      dim: isUnprepared(item),
      ...(toggle && stateRing(settings, SWITCHES[toggle].isOn(item))),
    },
  };
}

function slotOf(item: Item5e, castAt = "spellLevel"): string | undefined {
  if (castAt !== "maxAvailable") return castAt === "spellLevel" ? undefined : castAt;
  const slots = activitiesOf(item).flatMap(slotsFor);
  return slots.findLast(({ value }) => value > 0)?.id;
}

function press(mode: ItemMode, item: Item5e, { mode: name, castAt }: GestureSettings, modifiers: Modifiers): unknown {
  if (name === "sheet") return openSheet(item);
  requireOwner(item);
  if (name === "dialog") return item.use({});
  if (mode.toggle && name === mode.toggle) return flip(item, mode.toggle, modifiers.press);
  const verb = verbOf(mode, name);
  if (!isVerb(verb)) throw new UserError(t("kit.unknownChoice", { value: verb }));
  // Damage follows the slot that was last spent.
  const isDamage = verb === "damage" || verb === "critical";
  const slot = isDamage ? undefined : slotOf(item, castAt);
  return perform(item, verb, { answers: slot ? { slot } : {}, modifiers, press: modifiers.press });
}

export function itemKeyActions(mode: ItemMode, settings: KeySettings, parts: ItemKeyParts): ButtonActions {
  const { holdTime, offsets } = parts;
  const own = itemSettingsOf(settings, mode.path);
  function entries(gesture: GestureSettings): InputEntry[] {
    if (gesture.mode === "doNothing") return [];
    const run = async (data: PressData): Promise<unknown> => {
      const [{ name }, item] = [requireActor(data), await pressedItem(mode, data, offsets)];
      if (item) return press(mode, item, gesture, { ...takeModifiers(), press: data.press });
      if (wantedBy(own)) throw new UserError(t("dnd5e.noItem", { actor: name, name: wantedBy(own) }));
      return undefined;
    };
    return [{ run, permission: gesture.mode === "sheet" || allows("Token.Edit") }];
  }
  return {
    update: [
      {
        on: [OFFSET_CHANGED],
        permission: allows("Token.Stats"),
        run(data) {
          const item = find(mode, data, offsets);
          const thing = { id: item?.id ?? "", view: offsets.of(data.button, mode.path), value: item?.id ?? "" };
          return { ...display(mode, item, settings), ...(own.selection.mode === "nr" && { thing }) };
        },
      },
    ],
    keyUp: entries(own.keyUp).map((entry) => ({ ...entry, stopOnHold: true })),
    hold: entries(own.hold).map((entry) => ({ ...entry, delay: holdTime })),
  };
}
