import type { ButtonActions, KeySettings } from "../../api/deck-action";
import { tabClock, type Clock } from "../../base/clock";
import { fire } from "../../base/hooks";
import { t } from "../../base/i18n";
import type { Modifiers } from "../../api/tree";
import { stateRing } from "../kit/colors";

const MODIFIERS_CHANGED = "deckhand.modifiersChanged";
/** Time enough to find an action a few levels down. A tap that is forgotten must not change a roll minutes later. */
export const TAP_LASTS_MS = 10_000;
export const MODIFIER_KEYS = ["shift", "ctrl", "alt"] as const;

type Name = (typeof MODIFIER_KEYS)[number];

/** A modifier holds while its key is down or, after a tap, for the next press. All decks share them, as with a pedal. */
export class ModifierKeys {
  /** With whether a press has used it since it went down. */
  readonly #held = new Map<Name, boolean>();
  readonly #tapped = new Set<Name>();
  readonly #clock: Clock;
  #keepTaps?: () => void;

  constructor(clock = tabClock()) {
    this.#clock = clock;
  }

  /** Those whose keys are down now. */
  get held(): Modifiers {
    return Object.fromEntries([...this.#held.keys()].map((name) => [name, true]));
  }

  /** The modifiers for a press, which uses up the tapped ones. */
  take(): Modifiers {
    const names = MODIFIER_KEYS.filter((name) => this.#isOn(name));
    for (const name of this.#held.keys()) this.#held.set(name, true);
    this.#tapped.clear();
    if (names.length > 0) fire(MODIFIERS_CHANGED);
    return Object.fromEntries(names.map((name) => [name, true]));
  }

  actions(settings: KeySettings): ButtonActions {
    const name = MODIFIER_KEYS.find((each) => each === settings.modifier.key) ?? "shift";
    const changing = (change: () => unknown): [{ run(): void }] => [{ run: () => (change(), fire(MODIFIERS_CHANGED)) }];
    const release = (): void => {
      if (this.#held.get(name) === false && !this.#tapped.delete(name)) this.#tap(name);
      this.#held.delete(name);
    };
    return {
      update: [
        {
          on: [MODIFIERS_CHANGED],
          run: () => ({ text: t(`pool.modifier.${name}`), options: stateRing(settings, this.#isOn(name)) }),
        },
      ],
      keyDown: changing(() => this.#held.set(name, false)),
      keyUp: changing(release),
      cancel: changing(() => this.#held.delete(name)),
    };
  }

  #tap(name: Name): void {
    this.#tapped.add(name);
    this.#keepTaps?.();
    this.#keepTaps = this.#clock.after(TAP_LASTS_MS, () => {
      this.#tapped.clear();
      fire(MODIFIERS_CHANGED);
    });
  }

  #isOn(name: Name): boolean {
    return this.#held.has(name) || this.#tapped.has(name);
  }
}
