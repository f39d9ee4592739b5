// Pathfinder Second Edition, and Starfinder, which has the same classes under the same names.
import { deepClone, mergeObject, type Data, type Loose } from "../../../shared/objects";
import { CONST } from "../../../shared/constants";
import { CONFIG } from "../../core/config";
import { game } from "../../core/game";
import { Hooks } from "../../core/hooks";
import { fromUuidSync } from "../../core/uuid";
import { ChatMessage } from "../../documents/chat-message";
import { Combatant } from "../../documents/combat";
import { TokenDocument } from "../../documents/token-document";
import { User } from "../../documents/user";
import { rollItemMacro, systemActions } from "./actions";
import { ActorPF2e } from "./actor";
import { conditionIcon, ConditionManager } from "./conditions";
import { ATTITUDES, setting, systemConfig, TEXTS } from "./config";
import { CheckRoll, DamageRoll } from "./dice";
import { ItemPF2e } from "./item";
import { ElementalBlast } from "./strikes";

const METAGAME = {
  showResults: true,
  showDC: false,
  secretChecks: false,
  secretDamage: false,
  tokenSetsNameVisibility: false,
};

class UserPF2e extends User {
  get settings(): Data {
    return { showCheckDialogs: true, showDamageDialogs: true, ...this.flags[game.system.id]?.settings };
  }
}

class TokenDocumentPF2e extends TokenDocument {
  get playersCanSeeName(): boolean {
    const { HOVER, ALWAYS } = CONST.TOKEN_DISPLAY_MODES;
    return this.displayName === HOVER || this.displayName === ALWAYS || this.actor?.hasPlayerOwner === true;
  }
}

class CombatantPF2e extends Combatant {
  get playersCanSeeName(): boolean {
    return (this.token as TokenDocumentPF2e | null)?.playersCanSeeName ?? false;
  }

  async toggleDefeated({ to = !this.isDefeated } = {}): Promise<void> {
    if (to === this.isDefeated) return;
    await this.update({ defeated: to });
    await this.actor?.toggleStatusEffect("dead", { active: to, overlay: true });
    const { object } = this.token as Data;
    if (to && object?.isTargeted) object.setTarget(false, { releaseOthers: false });
  }
}

class ChatMessagePF2e extends ChatMessage {
  get actor(): Loose {
    return this.speakerActor;
  }

  /** A spell comes as it was cast, even if its scroll is gone. */
  get item(): Loose {
    const { origin, casting, context } = this.flags[game.system.id] ?? {};
    if (context?.type === "self-effect") return this.actor?.items.get(context.item) ?? null;
    const embedded = casting?.embeddedSpell && new ItemPF2e(deepClone(casting.embeddedSpell), { parent: this.actor });
    const item = embedded || fromUuidSync(origin?.uuid);
    if (item?.type !== "spell") return item;
    const cast = { castRank: origin.castRank, overlayIds: origin.variant.overlays, entryId: casting.id };
    return item.loadVariant(cast) ?? item;
  }

  override prepareDerivedData(): void {
    this.rolls = this._source.rolls.map((stored: Data | string) => {
      const data = typeof stored === "string" ? JSON.parse(stored) : stored;
      return (data.options?.instances ? DamageRoll : CheckRoll).fromData(data);
    });
  }
}

function install(): void {
  const classes = {
    Actor: ActorPF2e,
    Item: ItemPF2e,
    User: UserPF2e,
    Token: TokenDocumentPF2e,
    Combatant: CombatantPF2e,
    ChatMessage: ChatMessagePF2e,
  };
  for (const [name, documentClass] of Object.entries(classes)) CONFIG[name].documentClass = documentClass;
  CONFIG.PF2E = systemConfig();
  // The class keeps its name, by which modules find it, however the sandbox is bundled.
  CONFIG.Dice.rolls.push(CheckRoll, Object.defineProperty(DamageRoll, "name", { value: "DamageRoll" }));
  const conditions = Object.entries<string>(CONFIG.PF2E.conditionTypes)
    .filter(([id]) => !ATTITUDES.includes(id))
    .map(([id, name]) => ({ id, name, img: conditionIcon(id) }));
  CONFIG.statusEffects = [...conditions, { id: "dead", name: "Dead", img: CONFIG.controlIcons.defeated }];
  for (const [key, value] of Object.entries(METAGAME)) {
    game.settings.register(game.system.id, `metagame_${key}`, { scope: "world", type: Boolean, default: value });
  }
  const pf2e = {
    ...{ actions: systemActions(), rollItemMacro, ConditionManager, ElementalBlast },
    get settings(): Data {
      const [results, dcs, secretChecks, , nameVisibility] = Object.keys(METAGAME).map((key) =>
        setting(`metagame_${key}`),
      );
      return { metagame: { results, dcs, secretChecks }, tokens: { nameVisibility } };
    },
  };
  Object.assign(game, { pf2e });
}

export function installPf2e(): void {
  Hooks.once("init", install);
  Hooks.once("i18nInit", () => void mergeObject(game.i18n.translations, TEXTS));
}
