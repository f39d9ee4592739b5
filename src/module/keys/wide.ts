// Lays a wide face's panels across some dials, and cuts out each dial's part.
import type { Panel, WideFace } from "../api/deck-action";
import { t } from "../base/i18n";
import { messageOf } from "../base/notify";
import type { Face, PlacedPanel } from "../render/face";
import { compose } from "./compose";

export const DIAL_WIDTH = 200;
/** About 13 mm on the strip, which a finger hits without care. */
const NARROWEST_PANEL = 100;

export interface Cut {
  face: Face;
  /** Where each panel of the face lies, with its id. */
  places: (Pick<PlacedPanel, "x" | "width"> & { id?: string })[];
}

/** The left edge of each panel, and the right one of the last. Each has `least`, and more in whole `step`s. */
export function edgesOf(grows: number[], width: number, least: number, step: number): number[] {
  const total = grows.reduce((sum, grow) => sum + grow, 0);
  const spare = width - grows.length * least;
  let before = 0;
  return [0, ...grows].map((grow, index) => {
    const share = total > 0 ? (before += grow) / total : index / (grows.length || 1);
    return index * least + Math.round((share * spare) / step) * step;
  });
}

function faultFace(error: unknown): Face {
  console.error("deckhand | A wide face could not be shown.", error);
  return { text: t("keys.badPanel"), icons: [], error: messageOf(error) };
}

/** A malformed panel costs only its own place. */
function faceOf(panel: Panel): Face {
  try {
    return compose([panel.display].flat());
  } catch (error) {
    return faultFace(error);
  }
}

function growOf(panel: Panel | undefined): number {
  const grow = Number(panel?.grow);
  return Number.isFinite(grow) && grow >= 0 ? grow : 1;
}

function layOut({ panels }: WideFace, dials: number, locatesTaps: boolean): (PlacedPanel & { id?: string })[] {
  // Where a tap names only its dial, no dial may have two panels.
  const [least, step] = locatesTaps ? [NARROWEST_PANEL, 1] : [DIAL_WIDTH, DIAL_WIDTH];
  const most = (dials * DIAL_WIDTH) / least;
  const given = typeof panels === "function" ? panels(most) : panels;
  if (!Array.isArray(given)) throw new Error(t("keys.badList", { field: "wide.panels" }));
  const shown = given.slice(0, most);
  const edges = edgesOf(shown.map(growOf), dials * DIAL_WIDTH, least, step);
  return shown.map((panel, index) => {
    const [x = 0, end = 0] = edges.slice(index);
    return { id: panel?.id, face: faceOf(panel), x, width: end - x };
  });
}

/** One for each dial, from the left. It holds only the panels that reach the dial, so it changes only with them. */
export function cut(wide: WideFace, dials: number, locatesTaps: boolean): Cut[] {
  try {
    const all = layOut(wide, dials, locatesTaps);
    return Array.from({ length: dials }, (_, dial) => {
      const moved = all.map((panel) => ({ ...panel, x: panel.x - dial * DIAL_WIDTH }));
      const own = moved.filter(({ x, width }) => x < DIAL_WIDTH && x + width > 0);
      const panels = own.map(({ face, x, width }) => ({ face, x, width }));
      const text = panels.map(({ face }) => face.text).join("\n");
      const error = panels.find(({ face }) => face.error)?.face.error;
      return { face: { text, icons: [], panels, error }, places: own.map(({ id, x, width }) => ({ id, x, width })) };
    });
  } catch (error) {
    return Array<Cut>(dials).fill({ face: faultFace(error), places: [] });
  }
}
