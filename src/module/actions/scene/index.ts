import type { DeckAction } from "../../api/deck-action";
import { functionAction } from "../kit/functions";
import type { Allows } from "../permissions";
import { pan, panDial, zoom, zoomDial } from "./camera";
import { darkness, darknessDial } from "./darkness";
import { door } from "./doors";
import { level, levelDial } from "./levels";
import { navigationFunctions } from "./navigation";
import { weather, weatherDial } from "./weather";

export function sceneAction(allows: Allows): DeckAction {
  const keys = { ...navigationFunctions(allows), darkness, pan, zoom, weather, door, level };
  const dials = { darkness: darknessDial, zoom: zoomDial, pan: panDial, weather: weatherDial, level: levelDial };
  return functionAction({ id: "scene", text: "scene", permission: "Scene.All", keys, dials }, allows);
}
