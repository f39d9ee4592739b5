// Modules that roll by themselves after a use. This is the one place that knows them.
import { listen } from "../kit";
import { isAttack, outcomeOf } from "./activities";
import { setting, type Activity, type AttackConfig, type DialogConfig, type Usage } from "./system";

/** What a press has chosen for the rolls. */
export interface Choices {
  attack: AttackConfig;
  scaling: number;
  dialog: DialogConfig;
}

/** Whichever is active makes the attack roll. */
export interface Automation {
  /** Whether it also rolls this activity's damage, healing or formula. */
  rollsOutcome(activity: Activity): boolean;
  /** Whether it takes a use on to its targets: it places areas, may ask for targets, and applies the damage. */
  applies: boolean;
  use(activity: Activity, usage: Usage, choices: Choices): ReturnType<Activity["use"]>;
}

interface MidiSettings {
  autoRollDamage?: string;
  gmAutoDamage?: string;
}

const midi: Automation = {
  rollsOutcome: () => true,
  applies: true,
  async use(activity, { create, ...usage }, { attack, dialog }) {
    const { advantage, disadvantage, attackMode, ammunition } = attack;
    // It keeps the ammunition in a field of its own.
    if (ammunition && activity.ammunition !== undefined && activity.ammunition !== ammunition) {
      await activity.item.update({ [`system.activities.${activity.id}.ammunition`]: ammunition });
    }
    const table = Object(setting("ConfigSettings", "midi-qol")) as MidiSettings;
    // Left to itself it would wait for clicks on its card.
    const waits = table[game.user.isGM ? "gmAutoDamage" : "autoRollDamage"] === "none";
    const workflowOptions = {
      ...{ advantage, disadvantage, attackMode, autoRollAttack: true, fastForwardAttack: true },
      ...{ fastForwardDamage: true, ...(waits && { autoRollDamage: "onHit" }) },
    };
    // It writes into `create`, so that is never `false`.
    const own = { ...usage, ...(create && { create }), midiOptions: { workflowOptions } };
    return (activity.item.system.activities?.get(activity.id) ?? activity).use(own, dialog);
  },
};

interface QuickRoller {
  id: string;
  /** Of its flags on a card. */
  scope: string;
  /** The setting with which it leaves the rolls to the system. */
  standsBack?: string;
}

/** Ready Set Roll and its successor. */
const QUICK_ROLLERS: QuickRoller[] = [
  { id: "ready-set-roll-5e", scope: "rsr5e" },
  { id: "rsreforged", scope: "rsreforged", standsBack: "enableVanillaQuickRoll" },
];
const MANUAL_DAMAGE = { forAttacks: 1, always: 2 };

/** Version 6 starts a card without flags. */
type PreUse = [Activity, Usage, DialogConfig, { data: { flags?: Record<string, object> } }];

const quickRoller = ({ id, scope }: QuickRoller): Automation => ({
  rollsOutcome(activity) {
    const mode = setting("manualDamageMode", id);
    const isManual = mode === MANUAL_DAMAGE.always || (mode === MANUAL_DAMAGE.forAttacks && isAttack(activity));
    return !isManual || outcomeOf(activity) !== "damage";
  },
  applies: false,
  async use(activity, usage, { attack: { advantage = false, disadvantage = false, ammunition }, scaling, dialog }) {
    // Its own listener, which comes first, reads advantage from the keyboard and turns the dialog on for spells.
    const stop = listen(["dnd5e.preUseActivity"], (_, args) => {
      const [{ item }, , asked, { data }] = args as PreUse;
      if (item.uuid !== activity.item.uuid) return;
      stop();
      Object.assign(asked, dialog);
      const flags = (data.flags ??= {});
      flags[scope] = { ...flags[scope], advantage, disadvantage, ammunition };
      // A scaling of 0 would cost a cantrip the dice of its caster's level.
      if (scaling > 0) flags.dnd5e = { ...flags.dnd5e, scaling };
    });
    return activity.use(usage, { ...dialog }).finally(stop);
  },
});

function rollsQuickly({ id, standsBack }: QuickRoller): boolean {
  const isOn = game.modules.get(id)?.active && setting("enableActivityQuickRoll", id);
  return Boolean(isOn) && !(standsBack && setting(standsBack, id));
}

export function automation(): Automation | undefined {
  if (game.modules.get("midi-qol")?.active) return midi;
  const quick = QUICK_ROLLERS.find(rollsQuickly);
  return quick && quickRoller(quick);
}

let forgetAttack = (): void => undefined;

/**
 * These modules roll later, with a grip and ammunition of their own choice. This puts ours into the activity's next
 * attack roll. Returns a function that takes the offer back.
 */
export function offerToAttack({ uuid }: Activity, choices: AttackConfig, asks: boolean): () => void {
  forgetAttack();
  forgetAttack = listen(["dnd5e.preRollAttackV2"], (_hook, args) => {
    const [config, dialog] = args as [AttackConfig & { subject?: Activity }, { configure?: boolean }];
    if (config.subject?.uuid !== uuid) return;
    forgetAttack();
    Object.assign(config, choices);
    dialog.configure = asks;
  });
  return forgetAttack;
}
