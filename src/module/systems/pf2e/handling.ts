// What can be done with a weapon or a blast besides attacking: drawing it, loading it, and choosing its damage.
import type { ActionData } from "../../api/types";
import { t, writeOwned } from "../kit";
import { requireAttack, type Attack } from "./attacks";
import type { Roller } from "./rolls";
import { config, found, localize, type Actor2e, type Strike } from "./system";

export interface Handling extends Pick<ActionData, "cssClass"> {
  id: string;
  name: string;
  img: string;
  glyph?: string;
  /** It removes this hindrance. */
  mends?: Attack["hindrance"];
  run(): Promise<unknown>;
}

const ICONS: Record<string, string> = {
  ...{ sheathe: "box-archive", drop: "arrow-down", grip: "hands", modular: "shuffle" },
  ...{ parry: "shield", "raise-a-shield": "shield", "take-cover": "shield-halved" },
};
const TAKES_UP = ["draw", "retrieve", "pick-up", "grip"];

const toggle = (isOn: boolean | undefined): string => (isOn ? "toggle active" : "toggle");

/** The list changes as they are used, so each is named by what it does. */
function auxiliaries({ auxiliaryActions = [] }: Strike): Handling[] {
  return auxiliaryActions.flatMap((auxiliary) => {
    const { action, annotation, hands, label, glyph, options } = auxiliary;
    const choices = options ? Object.values(options) : [undefined];
    return choices.map((choice) => ({
      id: [action, annotation, hands, choice?.value].filter((part) => part != null).join("-"),
      name: choice ? `${label}: ${localize(choice.label)}` : label,
      img: `fas fa-${ICONS[annotation ?? action] ?? ICONS[action] ?? "hand"}`,
      glyph,
      cssClass: choice && toggle(choice.selected),
      mends: action === "interact" && TAKES_UP.includes(annotation ?? "") ? "notReady" : undefined,
      run: () => auxiliary.execute({ selection: choice?.value ?? null }),
    }));
  });
}

function ammunition(actor: Actor2e, { ammunition: ammo, item: weapon }: Strike): Handling[] {
  if (!ammo || (ammo.requiresReload && ammo.remaining <= 0)) return [];
  const inStock = ammo.compatible
    .flatMap(({ id }) => actor.items.get(id) ?? [])
    .filter(({ quantity }) => quantity !== 0);
  return inStock.map(({ id, name, img }) =>
    ammo.requiresReload
      ? {
          ...{ id: `reload-${id}`, img: "fas fa-rotate", mends: "notLoaded" },
          name: inStock.length > 1 ? t("pf2e.reloadWith", { name }) : t("pf2e.reload"),
          run: () => weapon.attach(found(actor.items.get(id)), { quantity: 1, stack: true }),
        }
      : {
          ...{ id: `ammo-${id}`, name, img, mends: "noAmmunition", cssClass: toggle(ammo.selected?.id === id) },
          run: () => weapon.update({ "system.selectedAmmoId": id }),
        },
  );
}

function traitToggles({ item }: Strike): Handling[] {
  const toggles = item.type === "weapon" ? item.system.traits?.toggles : undefined;
  // A thrown usage takes the choice of its weapon, and cannot store one.
  if (!toggles || item.altUsageType === "thrown") return [];
  const { versatile, doubleBarrel } = toggles;
  const types = (versatile?.options ?? []).map((type) => ({
    id: `versatile-${type}`,
    name: localize(config().damageTypes[type] ?? type),
    img: "fas fa-shuffle",
    cssClass: toggle(versatile?.selected === type),
    run: () => toggles.update({ trait: "versatile", selected: versatile?.selected === type ? null : type }),
  }));
  const barrels = {
    id: "double-barrel",
    name: t("pf2e.doubleBarrel"),
    img: "fas fa-clone",
    cssClass: toggle(doubleBarrel?.selected),
    run: () => toggles.update({ trait: "double-barrel", selected: !doubleBarrel?.selected }),
  };
  return item.traits.has("double-barrel") ? [...types, barrels] : types;
}

function blastTypes({ config: { element, damageTypes }, blasts }: NonNullable<Attack["blast"]>): Handling[] {
  return (damageTypes.length > 1 ? damageTypes : []).map(({ value, label, selected }) => ({
    ...{ id: `type-${value}`, name: localize(label), img: "fas fa-shuffle", cssClass: toggle(selected) },
    run: () => blasts.setDamageType({ element, damageType: value }),
  }));
}

/** What makes the attack possible comes first. */
export function handlingOf(actor: Actor2e, { strike, blast, hindrance }: Attack): Handling[] {
  const all = strike
    ? [...ammunition(actor, strike), ...traitToggles(strike), ...auxiliaries(strike)]
    : blast
      ? blastTypes(blast)
      : [];
  const rank = ({ mends }: Handling): number => Number(!hindrance || mends !== hindrance);
  return all.sort((a, b) => rank(a) - rank(b));
}

export function handle({ actor, press }: Roller, [attackId = "", id]: string[]): Promise<unknown> {
  const write = async (): Promise<unknown> =>
    found(handlingOf(actor, requireAttack(actor, attackId)).find((each) => each.id === id)).run();
  return writeOwned(actor, write, press);
}
