import type { Data } from "../../shared/objects";

export interface StatusEffect extends Data {
  id: string;
  name: string;
  img: string;
}

interface Config extends Data {
  /** Each kind of document has an entry like these, with its `documentClass`. */
  Actor: Data;
  Item: Data;
  ActiveEffect: Data;
  statusEffects: StatusEffect[];
}

const STATUSES = { dead: "skull", unconscious: "unconscious", sleep: "sleep", stun: "daze", prone: "falling" };
const labelled = (labels: Record<string, string>): Data =>
  Object.fromEntries(Object.entries(labels).map(([id, label]) => [id, { label }]));

export const CONFIG: Config = {
  debug: { hooks: false },
  Actor: { typeLabels: {}, trackableAttributes: {} },
  Item: { typeLabels: {} },
  ActiveEffect: { legacyTransferral: false },
  Combat: { initiative: { formula: null, decimals: 2 } },
  ChatMessage: {},
  Dice: { rolls: [], randomUniform: Math.random },
  Canvas: {
    visionModes: {
      basic: { label: "Basic Vision", vision: { defaults: { saturation: 0 } } },
      darkvision: { label: "Darkvision", vision: { defaults: { saturation: -1 } } },
      monochromatic: { label: "Monochromatic", vision: { defaults: { saturation: -1 } } },
    },
    detectionModes: labelled({ basicSight: "Darkvision", seeInvisibility: "See Invisibility" }),
    lightAnimations: labelled({ flame: "Torch", torch: "Flickering Light", pulse: "Pulse", chroma: "Chroma" }),
  },
  controlIcons: { combat: "icons/svg/combat.svg", visibility: "icons/svg/cowled.svg", defeated: "icons/svg/skull.svg" },
  specialStatusEffects: { DEFEATED: "dead", INVISIBLE: "invisible", BLIND: "blind" },
  statusEffects: Object.entries(STATUSES).map(([id, icon]) => ({
    id,
    name: id.replace(/^./, (first) => first.toUpperCase()),
    img: `icons/svg/${icon}.svg`,
  })),
  time: { roundTime: 0, turnTime: 0 },
  weatherEffects: labelled({
    ...{ leaves: "Autumn Leaves", rain: "Rain", rainStorm: "Rain Storm" },
    ...{ fog: "Fog", snow: "Snow", blizzard: "Blizzard" },
  }),
  queries: {},
  ui: {},
};

/** A system may have replaced the array with an object keyed by id. */
export function findStatusEffect(id: string): StatusEffect | undefined {
  return Object.values(CONFIG.statusEffects).find((status) => status.id === id);
}
