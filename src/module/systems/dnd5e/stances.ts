// The choices of an attack that the system remembers from one to the next: the grip, the ability and the mastery.
import { config, type Activity, type AttackConfig } from "./system";

interface Option {
  value?: string;
  label?: string;
}

/** The best first, as the system has it. Before version 6 there is no choice. */
function abilitiesOf({ attack, item }: Activity): Option[] {
  const modifier = (id: string): number => item.actor.system.abilities?.[id]?.mod ?? 0;
  return [...(attack?.abilities ?? [])]
    .filter((id) => id in config().abilities)
    .sort((a, b) => modifier(b) - modifier(a))
    .map((value) => ({ value, label: config().abilities[value]?.label }));
}

/** By the name of the system's flag. */
const STANCES = {
  attackMode: ({ item }) => item.system.attackModes,
  ability: abilitiesOf,
  mastery: ({ item }) => item.system.masteryOptions,
} satisfies Record<string, (activity: Activity) => Option[] | null | undefined>;

export type StanceKind = keyof typeof STANCES;

export const STANCE_KINDS = Object.keys(STANCES) as StanceKind[];

export function stanceOptions(activity: Activity, kind: StanceKind): Required<Option>[] {
  const options: Option[] = (activity.type === "attack" && STANCES[kind](activity)) || [];
  // A divider has no value.
  return options.flatMap(({ value, label = "" }) => (value ? { value, label } : []));
}

/** What the system will take: the last one, else the first. */
export function stanceOf(activity: Activity, kind: StanceKind): string | undefined {
  const options = stanceOptions(activity, kind);
  const last = activity.item.getFlag("dnd5e", `last.${activity.id}.${kind}`);
  return (options.find(({ value }) => value === last) ?? options[0])?.value;
}

export function stancesOf(activity: Activity, kinds = STANCE_KINDS): Pick<AttackConfig, StanceKind> {
  return Object.fromEntries(kinds.map((kind) => [kind, stanceOf(activity, kind)]).filter(([, value]) => value));
}
