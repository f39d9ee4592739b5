import type { Data } from "../../../shared/objects";
import { game } from "../../core/game";
import { TokenDocument, type BarAttribute } from "../../documents/token-document";

const SIZES = ["tiny", "sm", "med", "lg", "huge", "grg"];
const NEVER_BLOCKING = ["dead", "ethereal", "incapacitated"];

function sizeOf({ actor }: TokenDocument): number {
  return SIZES.indexOf(actor?.system.traits?.size ?? "med");
}

export class TokenDocument5e extends TokenDocument {
  /** A prototype token borrows this method, so it uses nothing private. */
  override getBarAttribute(barName: string, options: { alternative?: string } = {}): BarAttribute | null {
    const bar = super.getBarAttribute(barName, options);
    if (bar?.attribute !== "attributes.hp") return bar;
    const { temp, effectiveMax = bar.max } = this.actor?.system.attributes.hp ?? {};
    return { ...bar, value: bar.value + (temp || 0), max: Math.max(0, effectiveMax) };
  }

  /** Only where a move ends is looked at, and only in `move`. The system looks along the whole path. */
  override async move(waypoints: Data | Data[], options: Data = {}): Promise<boolean> {
    const { x = this._source.x, y = this._source.y, action } = [waypoints].flat().at(-1) ?? {};
    const isFree = action === "displace" || options.constrainOptions?.ignoreTokens;
    const isChecked = !isFree && game.settings.get("dnd5e", "movementAutomation") === "full";
    if (isChecked && this.parent?.tokens.some((other) => this.#isBlockedBy(other, x, y))) return false;
    return super.move(waypoints, options);
  }

  #isBlockedBy(other: TokenDocument, x: number, y: number): boolean {
    if (other._source.x !== x || other._source.y !== y || other.disposition === this.disposition) return false;
    if (!other.actor || other.hidden || NEVER_BLOCKING.some((id) => other.hasStatusEffect(id))) return false;
    return sizeOf(other) > 0 && Math.abs(sizeOf(other) - sizeOf(this)) < 2;
  }
}
