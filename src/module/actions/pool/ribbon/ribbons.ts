// What each ribbon shows, and what its taps and turns do.
import type { Button, Display, Panel, PressData } from "../../../api/deck-action";
import { tabClock } from "../../../base/clock";
import { fire } from "../../../base/hooks";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { knownHealth } from "../../../policy/sight";
import { requirePlaced, selectedSubjects, stillThere } from "../../../policy/subjects";
import { turnId } from "../../../tree/best";
import type { Attack } from "../../../turn/attack";
import { attacksOf } from "../../../turn/attacks";
import type { Offer } from "../../../turn/offers";
import type { Cell } from "../cell";
import type { RibbonParts } from ".";
import { resultPanels } from "./result";

/** Long enough to read out to the table. The keys keep the result for longer. */
const RESULT_MS = 5000;

const hasTurn = ({ facts }: Cell): boolean => facts.states?.includes("turn") === true;

interface Scroll {
  /** It holds for one turn. */
  turn: string;
  /** The index of the leftmost token, and the highest that fills the ribbon. */
  first: number;
  last: number;
  isMoved: boolean;
}

/** For a token whose numbers are secret, but whose bar is drawn for all. */
function healthBar({ facts: { subject } }: Cell): Display {
  const health = subject && !subject.actor && knownHealth(subject);
  return health ? { options: { uses: { available: health.share, maximum: 1, bar: true } } } : {};
}

/** Counts, on the outer panels, the tokens that are out of view. */
function withCounts(panels: Panel[], before: number, after: number): Panel[] {
  return panels.map((panel, index) => {
    const badges = [
      ...(index === 0 && before > 0 ? [{ corner: "topLeft" as const, text: `+${before}` }] : []),
      ...(index === panels.length - 1 && after > 0 ? [{ corner: "topRight" as const, text: `+${after}` }] : []),
    ];
    return { ...panel, display: [panel.display, { options: { badges } }].flat() };
  });
}

export class Ribbons {
  readonly #parts: RibbonParts;
  readonly #changed: () => void;
  readonly #scrolls = new Map<string, Scroll>();
  /** The newest result, which all ribbons show until it is over. */
  #result?: { attack: Attack; figures: string; isOver: boolean };

  constructor(parts: RibbonParts, hook: string) {
    this.#parts = parts;
    this.#changed = () => fire(hook);
  }

  async show(button: Button): Promise<Display> {
    const id = this.#parts.idOf(button);
    const result = this.#resultPanels();
    if (result) return { wide: { id, panels: result } };
    const [cells, targets] = [await this.#parts.cellsOf(button), this.#targets()];
    if (cells.length === 0) {
      return { wide: { id, panels: [{ display: { text: t("pool.empty"), options: { dim: true } } }] } };
    }
    function panelOf(cell: Cell): Panel {
      const target = targets.find(({ subject }) => subject?.token === cell.facts.subject?.token);
      const aim: Display = target
        ? { text: `${target.name}\n${target.detail ?? ""}`, replace: "text" }
        : { options: { dim: targets.length > 0 } };
      // What a tap does is a part of the id, so that none lands just as that changes.
      return { id: `${target ? "aim" : "pick"} ${cell.id}`, display: [...cell.display(), healthBar(cell), aim] };
    }
    const panels = (most: number): Panel[] => {
      const first = this.#firstOf(button, cells, most);
      return withCounts(cells.slice(first, first + most).map(panelOf), first, cells.length - first - most);
    };
    return { wide: { id, panels } };
  }

  scroll(button: Button, ticks: number): void {
    const scroll = this.#scrolls.get(this.#scrollId(button));
    if (this.#endResult() || !scroll) return;
    Object.assign(scroll, { first: Math.clamp(scroll.first + ticks, 0, scroll.last), isMoved: true });
    this.#changed();
  }

  /** Scrolls back to whoever has the turn, and picks them. */
  async goToTurn({ button, press }: PressData): Promise<unknown> {
    if (this.#endResult()) return undefined;
    this.#scrolls.delete(this.#scrollId(button));
    this.#changed();
    const gesture = (await this.#parts.cellsOf(button)).find(hasTurn)?.press;
    return gesture && "run" in gesture ? gesture.run(button, { press }) : undefined;
  }

  async tap({ button, press, panel, hold }: PressData): Promise<unknown> {
    if (panel === undefined) return this.#endResult();
    const cell = (await this.#parts.cellsOf(button)).find(({ id }) => panel.endsWith(` ${id}`));
    const subject = cell?.facts.subject && stillThere(cell.facts.subject);
    if (!cell?.press || !("run" in cell.press) || !subject) throw new UserError(t("keys.justChanged"));
    if (hold) return requirePlaced(subject).setTarget(!requirePlaced(subject).isTargeted);
    if (!panel.startsWith("aim")) return cell.press.run(button, { press });
    const target = this.#targets().find((each) => each.subject?.token === subject.token);
    if (!target?.run) throw new UserError(t("keys.justChanged"));
    return target.run({ press, deck: true });
  }

  #scrollId(button: Button): string {
    return `${button.device.id} ${this.#parts.idOf(button)}`;
  }

  /** Until the user scrolls, that is whoever has the turn, or as near to them as fills the ribbon. */
  #firstOf(button: Button, cells: Cell[], most: number): number {
    const [id, turn, last] = [this.#scrollId(button), turnId(), Math.max(cells.length - most, 0)];
    const known = this.#scrolls.get(id);
    const isMoved = known?.turn === turn && known.isMoved;
    const first = Math.clamp(isMoved ? known.first : cells.findIndex(hasTurn), 0, last);
    this.#scrolls.set(id, { turn, first, last, isMoved });
    return first;
  }

  /** Whom the selected token's attack could be aimed at, while it waits for a target. */
  #targets(): Offer[] {
    const attacks = attacksOf(this.#parts.trees);
    const attack = attacks.of(selectedSubjects());
    return attack?.state === "aiming" ? attacks.offers(attack).filter(({ role }) => role === "target") : [];
  }

  #resultPanels(): ((most: number) => Panel[]) | undefined {
    const attack = attacksOf(this.#parts.trees).latest;
    const shown = attack && resultPanels(attack);
    if (!attack || !shown) return undefined;
    if (attack !== this.#result?.attack || shown.figures !== this.#result.figures) {
      const result = (this.#result = { attack, figures: shown.figures, isOver: false });
      tabClock().after(RESULT_MS, () => result === this.#result && this.#endResult());
    }
    return this.#result.isOver ? undefined : shown.panels;
  }

  /** Whether one was showing. */
  #endResult(): boolean {
    if (!this.#result || this.#result.isOver || !this.#resultPanels()) return false;
    this.#result.isOver = true;
    this.#changed();
    return true;
  }
}
