// Reads a layout from a user's file. The limits hold here alone, so that whatever is stored already still opens.
import { isRecord } from "../../../form/paths";
import { typedNumber } from "../../../form/typed";
import type { Trees } from "../../api/tree";
import { readTextFile } from "../../base/files";
import { t } from "../../base/i18n";
import { readJson } from "../../base/json";
import { messageOf, UserError } from "../../base/notify";
import { fromCoreLayout } from "../core-layout";
import { describeFault } from "../layout-store";
import { checkLayout, type Layout } from "./format";
import { isCoreLayout } from "./token-action-hud";

const LIMITS = { kilobytes: 2000, levels: 64, groups: 2000, actions: 10_000, depth: 20 };

function insist(isFine: boolean, limit: "groups" | "actions" | "depth"): void {
  if (!isFine) throw new UserError(t(`hud.layout.limits.${limit}`, { most: LIMITS[limit] }));
}

function requireWithinLimits({ groups, actions }: Layout): void {
  insist(groups.length <= LIMITS.groups, "groups");
  insist(actions.length <= LIMITS.actions, "actions");
  const parents = new Map(groups.map(({ nestId, parent }) => [nestId, parent]));
  for (const { nestId } of groups) {
    // A circle ends the walk. Arranging breaks it up.
    const around = new Set<string>();
    for (let at: string | undefined = nestId; at && !around.has(at); at = parents.get(at)) {
      insist(around.add(at).size <= LIMITS.depth, "depth");
    }
  }
}

function layoutOf(data: unknown): Layout {
  const result = checkLayout(isRecord(data) ? { ...data, version: typedNumber(data.version) } : data);
  if ("fault" in result) throw new UserError(describeFault(result));
  requireWithinLimits(result.layout);
  return result.layout;
}

/** Rejects with a `UserError` that names the file, the cause and the fix. */
export async function readLayoutFile(
  file: File,
  trees: Trees,
  current: Layout,
): Promise<{ layout: Layout; notes: string[] }> {
  const text = await readTextFile(file, LIMITS.kilobytes);
  try {
    const data = await readJson(text, LIMITS.levels);
    const { layout, notes } = isCoreLayout(data)
      ? await fromCoreLayout(data, trees, current)
      : { layout: data, notes: [] };
    return { layout: layoutOf(layout), notes };
  } catch (error) {
    throw new UserError(t("hud.layout.badFile", { file: file.name, reason: messageOf(error) }), { cause: error });
  }
}
