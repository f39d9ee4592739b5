import { t } from "../../base/i18n";

// prettier-ignore
const BORROWED = [
  "All", "Any", "Bar", "Box", "Color", "Display", "DoNothing", "Icon", "Increase/Decrease", "IncreaseDecrease",
  "Mode", "Name/Id", "None", "Nr", "Number", "OffColor", "Offset", "OnColor", "OnHold", "OnPress", "Opacity",
  "Overlays.Wound", "SelectByName/Id", "SelectByNr", "Selection", "SetToValue", "Toggle", "Type",
  "Value",
];

/** The keys of Material Deck's own that its modules use, in our words. */
export function borrowedTexts(): Record<string, string> {
  return Object.fromEntries(BORROWED.map((key) => [`MATERIALDECK.${key}`, t(`materialDeck.borrowed.${key}`)]));
}
