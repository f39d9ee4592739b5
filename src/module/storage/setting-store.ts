import { MODULE_ID } from "../../link/names";
import { t } from "../base/i18n";
import { notify } from "../base/notify";
import { settingPlace, type Scope, type SettingPlace } from "./places";
import { Store, type Fault, type Format } from "./store";

const ASIDE = "SetAside";
/** Its copy is never offered for download. */
const SECRET = "pairing";

/**
 * A store in the setting `deckhand.<key>`, which users know as `DECKHAND.storage.names.<key>`. What it sets aside
 * goes to `deckhand.<key>SetAside` in the same scope, so a browser's secrets stay in the browser.
 */
export class SettingStore<T> extends Store<T> {
  readonly #scope: Scope;
  readonly #place: SettingPlace;
  readonly #aside: SettingPlace;

  /** `blank` is the setting's default, where that is not the format's empty value. */
  constructor(key: string, scope: Scope, format: Format<T & object>, blank: object = format.empty) {
    const [place, aside] = [settingPlace(key, blank), settingPlace(key + ASIDE, [])];
    const tell = (text: string, { fault, detail }: Fault): void => {
      if (!game.ready) return void Hooks.once("ready", () => tell(text, { fault, detail }));
      if (text === "setAside" && key === SECRET) return;
      if (scope === "world" && !game.user.isGM) return;
      const reason = t(`storage.faults.${fault}`, { detail });
      notify("warn", t(`storage.${text}`, { name: t(`storage.names.${key}`), reason }));
    };
    super({
      place,
      aside,
      format,
      onFault: (fault) => tell("unreadable", fault),
      onSetAside: (fault) => tell("setAside", fault),
    });
    [this.#scope, this.#place, this.#aside] = [scope, place, aside];
  }

  /** Foundry must know a setting before it is read. */
  register(onChange?: () => void): void {
    this.#place.register(this.#scope, onChange);
    this.#aside.register(this.#scope);
  }
}

/** The texts that the stores have set aside, by setting. */
export function everythingSetAside(): Record<string, unknown> {
  const ids = [...game.settings.settings.keys()].filter((id) => id.startsWith(`${MODULE_ID}.`) && id.endsWith(ASIDE));
  const lists = ids
    .map((id) => id.slice(MODULE_ID.length + 1, -ASIDE.length))
    .filter((key) => key !== SECRET)
    .map((key) => [key, settingPlace(key + ASIDE, []).read()] as const);
  return Object.fromEntries(lists.filter(([, texts]) => Array.isArray(texts) && texts.length > 0));
}
