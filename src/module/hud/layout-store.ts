import { MODULE_ID } from "../../link/names";
import { listen } from "../base/hooks";
import { t } from "../base/i18n";
import { notify } from "../base/notify";
import { queueWrite, requireGM } from "../foundry/writes";
import { attempt } from "./attempt";
import { EMPTY_LAYOUT, parseLayout, type Layout, type LayoutFault } from "./layout/format";
import { DEFAULT_LAYOUT_CHANGED } from "./settings";

/** A layout is stored as JSON text: Foundry would merge an object into the old one, and split its keys at dots. */
interface UserFlags {
  layout?: string;
  layoutsSetAside?: string[];
}

interface Stored {
  json: string;
  layout?: Layout;
  fault?: LayoutFault;
}

export function describeFault({ fault, detail }: LayoutFault): string {
  return t(`hud.layout.faults.${fault}`, { detail });
}

function userFlag(name: keyof UserFlags): unknown {
  return foundry.utils.getProperty(game.user, `flags.${MODULE_ID}.${name}`);
}

function read(value: unknown, known: Stored): Stored {
  const json = typeof value === "string" ? value : value == null ? "" : JSON.stringify(value);
  if (json === known.json) return known;
  if (json === "") return { json };
  const result = parseLayout(json);
  return "layout" in result ? { json, layout: result.layout } : { json, fault: result };
}

/** The user's layout, in their own User document, over the GM's default for the world. */
export class LayoutStore {
  #own: Stored = { json: "" };
  #world: Stored = { json: "" };

  constructor(private readonly onChange: () => void) {}

  start(): void {
    listen(["updateUser", DEFAULT_LAYOUT_CHANGED], () => this.#load());
    this.#load();
  }

  get layout(): Layout {
    return this.#own.layout ?? this.#world.layout ?? EMPTY_LAYOUT;
  }

  get hasOwn(): boolean {
    return this.#own.json !== "";
  }

  get hasDefault(): boolean {
    return this.#world.json !== "";
  }

  /** Layouts that could not be read, exactly as they were stored. */
  get setAside(): string[] {
    return [userFlag("layoutsSetAside") ?? []].flat().map(String);
  }

  /** Saves what `change` makes of the layout as it is when its turn comes. Without a result, the default holds. */
  edit(change: (layout: Layout) => Layout | undefined): Promise<void> {
    return queueWrite([game.user], async () => {
      const layout = change(this.layout);
      await this.#write({ layout: layout ? JSON.stringify(layout) : "" }, this.#own);
    });
  }

  saveDefault(layout: Layout | undefined): Promise<void> {
    return queueWrite([game.user], async () => {
      requireGM();
      if (this.#world.fault) await this.#write({}, this.#world);
      await game.settings.set(MODULE_ID, "defaultLayout", layout ? { json: JSON.stringify(layout) } : {});
    });
  }

  /** An unreadable layout is set aside in the same update that replaces it. */
  async #write(flags: UserFlags, { json, fault }: Stored): Promise<void> {
    const aside = fault && { layoutsSetAside: [...new Set([...this.setAside, json])] };
    const changes: object = { flags: { [MODULE_ID]: { ...flags, ...aside } } };
    await game.user.update(changes);
    if (fault) notify("warn", t("hud.layout.setAside", { reason: describeFault(fault) }));
  }

  #load(): void {
    const own = read(userFlag("layout"), this.#own);
    const stored = game.settings.get(MODULE_ID, "defaultLayout");
    const world = read(foundry.utils.isEmpty(stored) ? "" : (stored.json ?? stored), this.#world);
    if (own === this.#own && world === this.#world) return;
    if (world !== this.#world && world.fault && game.user.isGM) {
      notify("warn", t("hud.layout.badDefault", { reason: describeFault(world.fault) }));
    }
    if (own !== this.#own && own.fault) this.#handle(own.fault);
    [this.#own, this.#world] = [own, world];
    this.onChange();
  }

  #handle(fault: LayoutFault): void {
    // A newer layout stays in place until the user edits, so that it is back once Deckhand is updated.
    if (fault.fault === "newer") notify("warn", t("hud.layout.newerKept", { reason: describeFault(fault) }));
    else attempt(() => this.edit(() => this.#own.layout));
  }
}
