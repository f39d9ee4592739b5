import { isRecord } from "../../form";
import { attempt } from "../base/attempt";
import { listen } from "../base/hooks";
import { t } from "../base/i18n";
import { notify } from "../base/notify";
import { requireGM } from "../foundry/writes";
import { userFlagPlace } from "../storage/places";
import { Store, type Fault, type Format, type Place, type Reading } from "../storage/store";
import { EMPTY_LAYOUT, parseLayout, type Layout } from "./layout/format";
import { DEFAULT_LAYOUT_CHANGED, defaultLayoutSetting } from "./settings";

/** A layout is stored as JSON text: Foundry would merge an object into the old one, and split its keys at dots. */
const FORMAT: Format<Layout> = {
  empty: EMPTY_LAYOUT,
  read(stored) {
    const result = parseLayout(typeof stored === "string" ? stored : JSON.stringify(stored));
    return "layout" in result ? { value: result.layout } : { fault: result };
  },
  write: (layout) => JSON.stringify(layout),
};

/** The setting holds `{json}`. */
const WORLD_DEFAULT: Place = {
  read() {
    const stored = defaultLayoutSetting.read();
    return (isRecord(stored) ? (stored.json ?? JSON.stringify(stored)) : stored) || undefined;
  },
  write: (json) => defaultLayoutSetting.write(json && { json }),
};

export function describeFault({ fault, detail }: Fault): string {
  return t(`hud.layout.faults.${fault}`, { detail });
}

function warn(text: string, fault: Fault): void {
  notify("warn", t(`hud.layout.${text}`, { reason: describeFault(fault) }));
}

function layoutStore(place: Place, onFault: (fault: Fault) => void): Store<Layout> {
  const aside = userFlagPlace("layoutsSetAside");
  return new Store({ place, aside, format: FORMAT, onFault, onSetAside: (fault) => warn("setAside", fault) });
}

function isStored({ value, fault }: Reading<Layout>): boolean {
  return Boolean(value ?? fault);
}

/** The user's layout, in their own User document, over the GM's default for the world. */
export class LayoutStore {
  readonly #own = layoutStore(userFlagPlace("layout"), (fault) => this.#handle(fault));
  readonly #world = layoutStore(WORLD_DEFAULT, (fault) => game.user.isGM && warn("badDefault", fault));
  #announced: (Layout | undefined)[] = [];

  constructor(private readonly onChange: () => void) {}

  start(): void {
    listen(["updateUser", DEFAULT_LAYOUT_CHANGED], () => this.#announce());
    this.#announce();
  }

  get layout(): Layout {
    return this.#own.reading.value ?? this.#world.value;
  }

  get hasOwn(): boolean {
    return isStored(this.#own.reading);
  }

  get hasDefault(): boolean {
    return isStored(this.#world.reading);
  }

  /** Layouts that could not be read, the world's among them, exactly as they were stored. */
  get setAside(): string[] {
    return this.#own.setAside;
  }

  /** Saves what `change` makes of the layout as it is when its turn comes. Without a result, the default holds. */
  edit(change: (layout: Layout) => Layout | undefined): Promise<void> {
    return this.#own.update(() => change(this.layout));
  }

  saveDefault(layout: Layout | undefined): Promise<void> {
    return this.#world.update(() => {
      requireGM();
      return layout;
    });
  }

  #announce(): void {
    const layouts = [this.#own.reading.value, this.#world.reading.value];
    if (layouts.every((layout, index) => layout === this.#announced[index])) return;
    this.#announced = layouts;
    this.onChange();
  }

  #handle(fault: Fault): void {
    // A newer layout stays in place until the user edits, so that it is back once Deckhand is updated.
    if (fault.fault === "newer") warn("newerKept", fault);
    else attempt(() => this.edit(() => this.#own.reading.value));
  }
}
