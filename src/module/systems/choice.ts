import { MODULE_ID, t } from "./kit";

declare global {
  interface SettingConfig {
    "deckhand.builtInAdapter": boolean;
  }
}

/** Registers the GM's switch for this world's built-in adapter, labelled `<text>.name` and `<text>.hint`, and reads it. */
export function isBuiltInWanted(text: string): boolean {
  const data = { system: game.system.id };
  game.settings.register(MODULE_ID, "builtInAdapter", {
    ...{ name: t(`${text}.name`, data), hint: t(`${text}.hint`, data) },
    ...{ scope: "world", config: true, type: Boolean, default: true, requiresReload: true },
  });
  return game.settings.get(MODULE_ID, "builtInAdapter");
}
