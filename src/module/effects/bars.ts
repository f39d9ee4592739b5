import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { requireActor, type Subject } from "../policy/subjects";
import { edit, type Acting } from "./edits";
import { barOf, type Bar } from "../foundry/bars";

export const BAR_IDS = ["bar1", "bar2"] as const;
export type BarId = (typeof BAR_IDS)[number];

export type { Bar };

export function readBar({ actor, token }: Subject, id: BarId): Bar | undefined {
  return actor && barOf(token ?? actor.prototypeToken, actor, id);
}

/** Goes through the call that Foundry's own token HUD uses, so the game system's rules apply, such as temporary HP. */
export async function changeBar(subject: Acting, id: BarId, change: number, isDelta = true): Promise<void> {
  const actor = requireActor(subject);
  const write = async (): Promise<void> => {
    const bar = readBar(subject, id);
    if (!bar) throw new UserError(t("common.noBar", { bar: t(`common.${id}`) }));
    if (!bar.editable) throw new UserError(t("common.barLocked", { attribute: bar.attribute }));
    await actor.modifyTokenAttribute(bar.attribute, change, isDelta, bar.max !== undefined);
  };
  await edit(actor, ["system"], write, subject.press);
}
