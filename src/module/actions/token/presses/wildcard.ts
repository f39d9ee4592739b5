import type { ButtonData } from "../../../api/deck-action";
import { fire } from "../../../base/hooks";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { requireToken } from "../../../policy/subjects";
import { edit } from "../../../effects/edits";
import { field, requiredNumber, select, wrap } from "../../kit/fields";
import type { Numeric } from "../../kit/values";
import type { TokenPress } from "./press";

const OFFSET_CHANGED = "deckhand.wildcardOffsetChanged";
const ICON = "fas fa-images";

interface WildcardSettings {
  mode: string;
  value: Numeric;
}

function valueOf(own: WildcardSettings): number {
  return Math.trunc(requiredNumber(own.value, "token.wildcardValue"));
}

async function imagesOf({ baseActor, isOwner }: TokenDocument.Implementation): Promise<string[]> {
  return isOwner && baseActor?.prototypeToken.randomImg ? baseActor.getTokenImages() : [];
}

export function wildcardPress(): TokenPress<WildcardSettings> {
  /** By device: what the `set` keys add to their numbers. */
  const offsets = new Map<string, number>();
  const offsetOf = ({ button }: ButtonData): number => offsets.get(button.device.id) ?? 0;

  async function nextImage(data: ButtonData, own: WildcardSettings): Promise<string | undefined> {
    const token = requireToken(data);
    const images = await imagesOf(token);
    if (own.mode === "set") return images[valueOf(own) + offsetOf(data) - 1];
    return images[wrap(images.indexOf(token._source.texture.src ?? "") + valueOf(own), images.length)];
  }

  return {
    icon: async (data, own) => (data.token && own.mode !== "offset" && (await nextImage(data, own))) || ICON,
    per: "token",
    permission: "Token.Edit",
    settings: () => [
      select("mode", "token.wildcard", ["iterate", "set", "offset"]),
      field("value", "number", "token.wildcardValue", { default: 1 }),
    ],
    on: [OFFSET_CHANGED],
    isOn: (data, own) => own.mode === "offset" && offsetOf(data) === valueOf(own),
    async run(data, own) {
      if (own.mode === "offset") {
        offsets.set(data.button.device.id, valueOf(own));
        return fire(OFFSET_CHANGED);
      }
      const token = requireToken(data);
      const write = async (): Promise<unknown> => {
        const src = await nextImage(data, own);
        if (src) return token.update({ texture: { src } });
        const count = (await imagesOf(token)).length;
        throw new UserError(t(count > 0 ? "token.noSuchImage" : "token.noWildcard", { count }));
      };
      await edit(token, ["texture.src"], write, data.press);
    },
  };
}
