import { t } from "../../base/i18n";

interface Step {
  /** The first step whose value is at least the fraction of hit points left is shown. */
  value: number;
  color?: string;
  alpha?: number;
}

const RED = "#ff0000";

/** Material Deck's wound overlays are images. Ours are washes of colour, which modules may recolour. */
const WOUNDS: Record<string, Step[]> = {
  wash: [
    { value: 0, color: RED, alpha: 0.7 },
    { value: 0.25, color: RED, alpha: 0.5 },
    { value: 0.5, color: RED, alpha: 0.35 },
    { value: 0.75, color: RED, alpha: 0.2 },
    { value: 1, alpha: 0 },
  ],
};

/** `materialDeck.overlays`. */
export const overlays = {
  getList: (kind: string) =>
    kind === "wound" ? Object.keys(WOUNDS).map((value) => ({ value, label: t(`materialDeck.overlays.${value}`) })) : [],
  get: (id: string) => ({ overlays: structuredClone(WOUNDS[id] ?? []) }),
};
