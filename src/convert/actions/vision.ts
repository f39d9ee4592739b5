import type { Flat, OldKey } from "../old-key";

const UNCHANGED = ["", "noChange"];
const SWITCH = { true: "true", enable: "true", false: "false", disable: "false" };

/** Deckhand's setting for each of Material Deck's. */
const PARTS: Record<string, string> = {
  "vision.enabled": "sight.enabled",
  "vision.range": "sight.range",
  "vision.angle": "sight.angle",
  "vision.mode": "sight.visionMode",
  "light.dimRadius": "light.dim",
  "light.brightRadius": "light.bright",
  "light.emissionAngle": "light.angle",
  "light.color": "light.color.value",
  "light.colorIntensity": "light.alpha",
  "light.animationType": "light.animation.type",
  "light.animationSpeed": "light.animation.speed",
  "light.animationIntensity": "light.animation.intensity",
};

/** A slider or a colour always has a value, and counts only with its tick box. */
function isApplied(key: OldKey, path: string): boolean {
  return !path.endsWith("Enable") && key.value(`${path}Enable`) !== false && !UNCHANGED.includes(key.text(path));
}

export function lightAndVision(key: OldKey): Flat {
  const paths = ["vision", "light"].flatMap((part) =>
    key
      .at(part)
      .names()
      .map((name) => `${part}.${name}`),
  );
  const settings: Flat = {};
  for (const path of paths.filter((each) => isApplied(key, each))) {
    const id = PARTS[path];
    if (id) settings[id] = id === "sight.enabled" ? key.pick(path, SWITCH) : key.text(path);
    else key.drop(path);
  }
  return { ...settings, "light.color.change": "light.color.value" in settings || undefined };
}
