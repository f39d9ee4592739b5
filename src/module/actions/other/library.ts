// Functions that open a compendium, and that show something to the players.
import { documentHooks } from "../../base/hooks";
import { t } from "../../base/i18n";
import { sortedByName } from "../../base/names";
import { notify, UserError } from "../../base/notify";
import { isBlank, lookUp, optionOf } from "../../foundry/lookup";
import { requireGM } from "../../foundry/writes";
import { isOnDisk, typedArt } from "../../render/art/source";
import { field, picker, when } from "../kit/fields";
import type { DeckFunction } from "../kit/functions";
import { pickerOr } from "../kit/options";
import { readingOptions, requireReading } from "./interface";

type Pack = foundry.documents.collections.CompendiumCollection.Any;

function packs(): { id: string; uuid: string; name: string; pack: Pack }[] {
  const visible = game.packs.filter((pack) => pack.visible);
  return sortedByName(visible.map((pack) => ({ id: pack.collection, uuid: pack.collection, name: pack.title, pack })));
}

const packOf = ({ id }: { id: string }): Pack => lookUp(packs(), id, "library.compendium").pack;
const openWindows = ({ apps }: Pack): Pack["apps"] => apps.filter(({ rendered }) => rendered);

export const compendium: DeckFunction<{ id: string }> = {
  permission: "Other.Journal",
  icon: "fas fa-book-atlas",
  on: ["renderApplicationV2", "closeApplicationV2"],
  settings: () => [picker("id", "library.compendium.label", packs().map(optionOf))],
  face: (own) => ({ label: packOf(own).title, isOn: openWindows(packOf(own)).length > 0 }),
  async press(own, { button }) {
    const pack = packOf(own);
    if (openWindows(pack).length === 0) pack.render(true);
    else await Promise.all(openWindows(pack).map((app) => app.close()));
    button.update();
  },
};

interface Handout {
  id: string;
  path: string;
}

function pictureOf({ path }: Handout): string {
  if (isBlank(path)) throw new UserError(t("library.nothingToShow"));
  const source = typedArt(String(path));
  if (isOnDisk(source)) throw new UserError(t("library.onDisk"));
  return source;
}

export const show: DeckFunction<Handout> = {
  permission: "Other.Show",
  icon: "fas fa-eye",
  on: documentHooks("JournalEntry", "JournalEntryPage"),
  settings: () => [
    pickerOr("id", "other.journal.label", "library.aPicture", readingOptions()),
    field("path", "textbox", "library.path", { placeholder: "handouts/map.webp", ...when("id", "") }),
  ],
  face(own) {
    if (isBlank(own.id)) return { label: t("library.show"), icon: pictureOf(own) };
    const reading = requireReading(own.id);
    const isPicture = reading.documentName === "JournalEntryPage" && reading.type === "image";
    return { label: reading.name, icon: isPicture ? reading.src : undefined };
  },
  async press(own) {
    requireGM();
    const { Journal } = foundry.documents.collections;
    // Forced, since a handout is mostly one that the players may not open yet.
    if (!isBlank(own.id)) return void (await Journal.show(requireReading(own.id), { force: true }));
    // Without a title, since a file's name may give a secret away. The GM's own screen shows nothing.
    Journal.showImage(pictureOf(own), { title: "" });
    notify("info", t("library.shown"));
  },
};
