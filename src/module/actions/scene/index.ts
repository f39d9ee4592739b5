import type { DeckAction } from "../../api/deck-action";
import { functionAction } from "../kit/functions";
import type { Allows } from "../permissions";
import { pan, panDial, zoom, zoomDial } from "./camera";
import { darkness, darknessDial } from "./darkness";
import { navigationFunctions } from "./navigation";

export function sceneAction(allows: Allows): DeckAction {
  const keys = { ...navigationFunctions(allows), darkness, pan, zoom };
  const dials = { darkness: darknessDial, zoom: zoomDial, pan: panDial };
  return functionAction({ id: "scene", text: "scene", permission: "Scene.All", keys, dials }, allows);
}
