// What an attack offers now, as plain entries that keys and the HUD draw in their own ways.
import type { FollowUp } from "../api/rules";
import type { Modifiers, TreeAction } from "../api/tree";
import { t } from "../base/i18n";
import { subjectName, tokenArt, tokenSubject, type Subject } from "../policy/subjects";
import { isUsable } from "./aims";
import type { Attack } from "./attack";
import { isSecret, show, type Tone } from "./outcome";
import { distanceBetween, isDown } from "./targets";

type TokenDoc = TokenDocument.Implementation;

export interface Offer {
  /** Unique in its list, and equal for as long as `run` would do the same. */
  id: string;
  /**
   * While aiming: `way` (such as Advantage), `target`, `roll` (on the present targets) and `step`.
   * After the roll: `followUp`, `apply`, `again`, and `result` for a total or one of several targets.
   */
  role: "way" | "target" | "roll" | "step" | "followUp" | "apply" | "again" | "result";
  /** Plain text. */
  name: string;
  detail?: string;
  /** A number to show large: the damage, what was taken, a target's save. */
  figure?: string;
  /** A path or Font Awesome classes. */
  img?: string;
  tone?: Tone;
  /** The chosen way, a picked target, or the likeliest next press. */
  isOn?: boolean;
  isDim?: boolean;
  /** Whom it stands for. Take its health from `knownHealth`. */
  subject?: Subject;
  /** Of a `way` or a `step`. A step has no `run`: treat it as any action of `attack.tree`. */
  action?: TreeAction;
  /** Missing where it only informs. */
  run?(modifiers: Modifiers): unknown;
}

export interface Sequels {
  /** On the same targets, or back to aiming if they have fallen. */
  again(modifiers: Modifiers): unknown;
  retarget(): void;
}

/** More would push the targets off a deck's first page. */
const LEADING_WAYS = 3;
export const SECRET_ICON = "fas fa-eye-slash";
const DAMAGE = "damage";
const KIND_ICONS = { damage: "fas fa-heart-crack", healing: "fas fa-heart-circle-plus", temp: "fas fa-shield-heart" };

const signOf = (share: number): string => (share === 0.5 ? "÷2" : `×${share}`);

function creature(token: TokenDoc): Pick<Offer, "name" | "img" | "subject"> & { subject: Subject } {
  const subject = tokenSubject(token) ?? {};
  return { name: subjectName(subject), img: tokenArt(subject), subject };
}

function targetOffers(attack: Attack): Offer[] {
  const own = attack.tree.subjects[0]?.token;
  return attack.candidates.map((token) => {
    const [who, distance] = [creature(token), token === own ? undefined : distanceBetween(own, token)];
    return {
      ...{ id: `target ${token.uuid}`, role: "target", ...who },
      detail: distance === undefined ? undefined : `${distance} ${canvas?.scene?.grid.units ?? ""}`.trim(),
      isOn: Boolean(token.object?.isTargeted),
      isDim: token.hidden || (!attack.aim?.helps && isDown(who.subject)),
      run: (modifiers) => attack.pick(token, modifiers),
    };
  });
}

function aimingOffers(attack: Attack): Offer[] {
  const { ways, way, targets, approach } = attack;
  const of = (action: TreeAction, role: "way" | "step"): Offer => {
    const { id, name, img, info1, uses } = action;
    const left = uses && [uses.value, uses.max ?? []].flat().join("/");
    return { id: `${role} ${id}`, role, name, img, detail: left ?? info1?.text, action };
  };
  const choices = (ways.length > 1 ? ways : []).map((each) => ({
    ...of(each, "way"),
    isOn: each === way,
    isDim: !isUsable(each),
    run: (modifiers: Modifiers) => attack.chooseWay(each, modifiers),
  }));
  const steps = (approach?.others ?? []).map((each) => of(each, "step"));
  const isArea = attack.aim?.targets === "area";
  const count = t(`turn.targets.${["none", "one"][targets.length] ?? "several"}`, { count: targets.length });
  const roll: Offer = {
    ...{ id: "roll", role: "roll", img: "fas fa-play", isOn: targets.length > 0 },
    ...(isArea || targets.length > 0 ? { name: t("turn.go"), detail: count } : { name: count }),
    run: (modifiers) => attack.roll(modifiers),
  };
  const leads = isArea || (attack.hasTarget && choices.length === 0);
  const [first, last] = leads ? [[roll], []] : [[], attack.hasTarget ? [] : [roll]];
  const [leading, further] = [choices.slice(0, LEADING_WAYS), choices.slice(LEADING_WAYS)];
  return [...first, ...leading, ...targetOffers(attack), ...further, ...last, ...steps];
}

function followUpOffer(attack: Attack, followUp: FollowUp): Offer {
  const { id, name, img, detail } = followUp;
  const offer: Offer = { id: `followUp ${id}`, role: "followUp", name, img, detail };
  if (attack.running.has(id)) return { ...offer, isDim: true };
  if (attack.outcome.followUps.includes(followUp)) return { ...offer, run: (given) => attack.follow(followUp, given) };
  return { id: `done ${id}`, role: "result", name, img: "fas fa-check", isDim: true };
}

/** What is done keeps its place, so that the second half of a double press lands on nothing. */
function leadingOffers(attack: Attack): Offer[] {
  const { damage } = attack.outcome;
  const offers = [...attack.leading.values()].map((each) => followUpOffer(attack, each));
  if (!damage) return offers;
  const name = t(`turn.kind.${damage.kind ?? DAMAGE}`);
  const look = isSecret(damage) ? { img: SECRET_ICON } : { figure: show([damage])?.total };
  const total: Offer = { id: "total", role: "result", name, ...look };
  const place = [...attack.leading.keys()].indexOf(DAMAGE);
  return place < 0 ? [total, ...offers] : offers.with(place, total);
}

const whom = ([first = {}, ...others]: Subject[]): string =>
  others.length > 0 ? t("turn.targets.several", { count: others.length + 1 }) : subjectName(first);

/** Apply, and then its variants. Its place is kept while the damage is still to be rolled. */
function applyOffers(attack: Attack): Offer[] {
  const { patients, pending } = attack;
  const { damage } = attack.outcome;
  if (patients.length === 0 || damage?.automatic || !(damage || attack.leading.has(DAMAGE))) return [];
  const apply: Offer = { id: "apply", role: "apply", name: t("turn.apply"), img: KIND_ICONS[damage?.kind ?? DAMAGE] };
  if (!damage) return [{ ...apply, id: "apply later", isDim: true }];
  if (pending.length === 0) {
    const [figure, subject] = [attack.takenBy(patients), patients.length === 1 ? patients[0] : undefined];
    const look = figure ? { figure } : { img: "fas fa-check" };
    return [{ id: "taken", role: "result", name: whom(patients), subject, ...look }];
  }
  const variant = (id: string, look: Partial<Offer>, how: Parameters<Attack["apply"]>[0]): Offer => ({
    ...{ ...apply, id: `apply ${id}`, ...look },
    run: ({ press }) => attack.apply(how, press),
  });
  const options = Array.isArray(damage.options) ? damage.options : [];
  return [
    variant("full", { detail: whom(pending) }, {}),
    ...options.map(({ id, name, img = apply.img }) => variant(`option ${id}`, { name, img }, { option: id })),
    variant("half", { name: t("turn.half"), figure: signOf(0.5) }, { factor: 0.5 }),
    variant("double", { name: t("turn.double"), figure: signOf(2) }, { factor: 2 }),
  ];
}

function againOffers(attack: Attack, { again, retarget }: Sequels): Offer[] {
  if (!attack.aim) return [];
  const offer = (id: string, img: string, run: Sequels["again"]): Offer => ({
    id,
    role: "again",
    name: t(`turn.${id}`),
    img,
    run,
  });
  if (attack.aim.targets === "area") return [offer("again", "fas fa-rotate-right", retarget)];
  return [offer("again", "fas fa-rotate-right", again), offer("retarget", "fas fa-crosshairs", retarget)];
}

/** Each target's own part. A lone one needs no entry, unless it has rolled a save. */
function targetResults(attack: Attack): Offer[] {
  const { targets, outcome, pending, patients } = attack;
  const hasOwnRoll = outcome.targets.some(({ message }) => message !== outcome.rolls[0]?.message);
  return (targets.length > 1 || hasOwnRoll ? targets : []).map((token) => {
    const results = outcome.targets.filter((each) => each.token === token);
    const [shown, patient] = [show(results), patients.filter((each) => each.token === token)];
    const canChange = outcome.damage && !outcome.damage.automatic && pending.some((each) => each.token === token);
    const share = canChange && !results.some(isSecret) ? attack.shareOf(token) : undefined;
    const fate = (patient.length > 0 && attack.takenBy(patient)) || (share === undefined ? "" : signOf(share));
    return {
      ...{ id: `result ${token.uuid}`, role: "result", ...creature(token), tone: shown?.tone },
      // What it takes matters more than what it rolled.
      figure: fate || shown?.total,
      detail: [shown?.verdict, fate && shown?.total].filter(Boolean).join(" ") || undefined,
      run: canChange ? () => attack.cycleShare(token) : undefined,
    };
  });
}

function rolledOffers(attack: Attack, sequels: Sequels): Offer[] {
  const { followUps, damage } = attack.outcome;
  const [apply, ...variants] = applyOffers(attack);
  const main = [...leadingOffers(attack), ...(apply ? [apply] : [])];
  const next = main.find(({ run }) => run);
  const secondary = followUps.filter((each) => each.secondary).map((each) => followUpOffer(attack, each));
  const wantsTargets = attack.followsTargets && damage && !damage.automatic;
  // Apply comes and goes with the targets, so here they stand first.
  if (wantsTargets && !apply) main.push({ id: "apply later", role: "apply", name: t("turn.pickTargets"), isDim: true });
  return [
    ...main.map((offer) => (offer === next ? { ...offer, isOn: true } : offer)),
    ...(wantsTargets ? targetOffers(attack) : []),
    ...againOffers(attack, sequels),
    ...secondary,
    ...variants,
    ...(wantsTargets ? [] : targetResults(attack)),
  ];
}

export function offersOf(attack: Attack, sequels: Sequels): Offer[] {
  if (attack.state === "rolling") return [];
  return attack.state === "aiming" ? aimingOffers(attack) : rolledOffers(attack, sequels);
}
