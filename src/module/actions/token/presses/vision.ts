import { getPath, type Setting } from "../../../../form";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { requireToken } from "../../../policy/subjects";
import { edit } from "../../../effects/edits";
import { field, optionalNumber } from "../../kit/fields";
import type { TokenPress } from "./press";

/** Stands for Foundry's null, since blank means unchanged. */
const NONE = "none";

interface Part {
  setting(id: string, text: string): Setting;
  /** The value to write, or undefined to leave it. */
  read(value: unknown, text: string): unknown;
}

function number(max?: number, step?: number): Part {
  return {
    setting: (id, text) => field(id, "number", text, { min: 0, max, step, placeholder: t("token.vision.unchanged") }),
    read(value, text) {
      const read = optionalNumber(value, text);
      if (read === undefined || (read >= 0 && read <= (max ?? Infinity))) return read;
      throw new UserError(t("kit.outOfRange", { setting: t(text), min: 0, max: max ?? "∞" }));
    },
  };
}

function list(labels: () => Record<string, { label?: string }>, values: Record<string, unknown> = {}): Part {
  return {
    setting: (id, text) => {
      const all = Object.entries({ "": { label: "DECKHAND.token.vision.unchanged" }, ...labels() });
      const options = all.map(([value, { label }]) => ({ value, label: game.i18n.localize(label ?? value) }));
      return field(id, "select", text, { options });
    },
    read: (value) => (Object.hasOwn(values, String(value)) ? values[String(value)] : value || undefined),
  };
}

const color: Part = {
  setting: (id, text) => ({
    type: "multiItem",
    label: t(text),
    settings: [
      { id: `${id}.change`, type: "checkbox" },
      { id: `${id}.value`, type: "color", default: "#ffb066" },
    ],
  }),
  read: (value) => (Object(value).change ? Object(value).value : undefined),
};

const word = (name: string): { label: string } => ({ label: `DECKHAND.token.vision.${name}` });

/** By their paths on the token. */
const PARTS: Record<string, Part> = {
  "sight.enabled": list(() => ({ true: word("on"), false: word("off") }), { true: true, false: false }),
  "sight.range": number(),
  "sight.angle": number(360),
  "sight.visionMode": list(() => ({ ...CONFIG.Canvas.visionModes })),
  "light.dim": number(),
  "light.bright": number(),
  "light.angle": number(360),
  "light.color": color,
  "light.alpha": number(1, 0.05),
  "light.animation.type": list(() => ({ [NONE]: word(NONE), ...CONFIG.Canvas.lightAnimations }), { [NONE]: null }),
  "light.animation.speed": number(10),
  "light.animation.intensity": number(10),
};

/** Nested as the paths of `PARTS` are. */
type VisionSettings = Record<"sight" | "light", Record<string, unknown>>;

function isVisionMode(mode: unknown): mode is Parameters<TokenDocument["updateVisionMode"]>[0] {
  return typeof mode === "string" && mode in CONFIG.Canvas.visionModes;
}

function changesOf(own: VisionSettings): [string, unknown][] {
  return Object.entries(PARTS)
    .map(([path, { read }]): [string, unknown] => [path, read(getPath(own, path), `token.vision.${path}`)])
    .filter(([, value]) => value !== undefined);
}

export const vision: TokenPress<VisionSettings> = {
  icon: "fas fa-lightbulb",
  per: "token",
  permission: "Token.Vision",
  settings: () => Object.entries(PARTS).map(([path, { setting }]) => setting(path, `token.vision.${path}`)),
  isOn({ token }, own) {
    const changes = changesOf(own);
    const isSet = ([path, value]: [string, unknown]): boolean => getPath(Object(token?._source), path) === value;
    return Boolean(token?.isOwner) && changes.length > 0 && changes.every(isSet);
  },
  run(data, own) {
    const token = requireToken(data);
    const changes = Object.fromEntries(changesOf(own));
    const write = async (): Promise<void> => {
      const mode = changes["sight.visionMode"];
      // A mode has a look of its own, such as the grey of darkvision, which a plain update leaves out.
      if (isVisionMode(mode)) await token.updateVisionMode(mode);
      await token.update(changes);
    };
    return edit(token, ["sight", "light"], write, data.press);
  },
};
