// Whom a key acts on. The `hud` action offers the same settings.
import { isSameName } from "../../base/names";
import type { Form, SelectOption, SettingValue } from "../../../form";
import type { Button } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { canObserve, knowsOf, tokenName } from "../../policy/sight";
import {
  actorSubject,
  combatantSubject,
  currentScene,
  present,
  selectedSubjects,
  tokenSubject,
  type Subject,
} from "../../policy/subjects";
import { byLabel, field, picker, select, when } from "../kit/fields";

export const SYNC_SWITCH = "selection.syncToken";
const SYNCED_ACTIONS = ["token", "hud"];

/** The values of a key's `selection.*` settings. */
export interface Selection {
  mode: string;
  token?: string;
  actor?: string;
  name?: string;
  id?: string;
}

interface Mode {
  /** The setting that says which. Without one, nobody to act on is no fault. */
  by?: Exclude<keyof Selection, "mode">;
  find(wanted: string): Subject[];
}

/** The current scene comes first, since its tokens are the ones that a name most likely means. */
function scenes(): Scene.Implementation[] {
  const current = currentScene();
  const others = game.scenes.filter((scene) => scene !== current && game.user.isGM);
  return current ? [current, ...others] : others;
}

function findToken(find: (scene: Scene.Implementation) => TokenDocument.Implementation | undefined): Subject[] {
  for (const scene of scenes()) {
    const subject = tokenSubject(find(scene));
    if (subject) return [subject];
  }
  return [];
}

/** Takes an id or a whole uuid. */
function tokenWithId(id: string): Subject[] {
  const [, sceneId, tokenId = id] = /^Scene\.(\w+)\.Token\.(\w+)$/.exec(id) ?? [];
  if (sceneId) return present(tokenSubject(game.scenes.get(sceneId)?.tokens.get(tokenId)));
  return findToken((scene) => scene.tokens.get(tokenId));
}

function actorWithId(id: string): Subject[] {
  return present(actorSubject(game.actors.get(id.replace(/^Actor\./, ""))));
}

const MODES: Record<string, Mode> = {
  selected: { find: selectedSubjects },
  hovered: { find: () => present(tokenSubject(canvas?.tokens?.hover?.document)) },
  targeted: { find: () => present(...[...game.user.targets].map((token) => tokenSubject(token.document))) },
  character: { find: () => present(actorSubject(game.user.character)) },
  combatant: { find: () => present(combatantSubject(game.combat?.combatant)) },
  token: { by: "token", find: tokenWithId },
  actor: { by: "actor", find: actorWithId },
  tokenName: {
    by: "name",
    find: (name) =>
      findToken((scene) => scene.tokens.find((token) => knowsOf(token) && isSameName(tokenName(token), name))),
  },
  actorName: {
    by: "name",
    find: (name) =>
      present(actorSubject(game.actors.find((actor) => canObserve(actor) && isSameName(actor.name, name)))),
  },
  tokenId: { by: "id", find: tokenWithId },
  actorId: { by: "id", find: actorWithId },
};

function modeOf({ mode }: Selection): Mode {
  const known = Object.hasOwn(MODES, mode) ? MODES[mode] : undefined;
  if (!known) throw new UserError(t("kit.unknownChoice", { value: mode }));
  return known;
}

/** A hidden token is reported as a missing one, so that the message gives nothing away. */
export function subjectsOf(selection: Selection): Subject[] {
  const { by, find } = modeOf(selection);
  if (!by) return find("");
  const wanted = String(selection[by] ?? "").trim();
  if (wanted === "") throw new UserError(t("token.selection.blank"));
  const subjects = find(wanted);
  if (subjects.length === 0) throw new UserError(t(`token.selection.missing.${by}`, { wanted }));
  return subjects;
}

function tokenOptions(): SelectOption[] {
  return scenes().map((scene) => ({
    label: game.user.isGM ? scene.name : scene.navName || scene.name,
    children: byLabel(scene.tokens.filter(knowsOf).map((token) => ({ value: token.uuid, label: tokenName(token) }))),
  }));
}

function actorOptions(): SelectOption[] {
  return byLabel(game.actors.filter(canObserve).map((actor) => ({ value: actor.uuid, label: actor.name })));
}

export function selectionSettings(): Form {
  const asked = (by: Mode["by"]): ReturnType<typeof when> & { indent: true } => ({
    ...when("selection.mode", ...Object.keys(MODES).filter((mode) => MODES[mode]?.by === by)),
    indent: true,
  });
  const settings = [
    select("selection.mode", "token.selection.mode", Object.keys(MODES)),
    picker("selection.token", "token.selection.token", tokenOptions(), asked("token")),
    picker("selection.actor", "token.selection.actor", actorOptions(), asked("actor")),
    field("selection.name", "textbox", "token.selection.name", asked("name")),
    field("selection.id", "textbox", "token.selection.id", asked("id")),
  ];
  return [
    { id: "selection-wrapper", type: "wrapper", sync: SYNC_SWITCH, settings },
    select(SYNC_SWITCH, "token.selection.sync", ["false", "page", "global"], { hint: t("token.selection.sync.hint") }),
  ];
}

/** Names the subject for good. A linked token is named by its actor, which has one on other scenes too. */
export function selectionOf({ token, actor }: Subject): Selection {
  if (actor && (!token || token.actorLink)) return { mode: "actor", actor: actor.uuid ?? "" };
  return { mode: "token", token: token?.uuid ?? "" };
}

export function valuesOf(selection: Selection): Record<string, SettingValue> {
  const { by } = modeOf(selection);
  return { "selection.mode": selection.mode, ...(by && { [`selection.${by}`]: selection[by] ?? "" }) };
}

/** Points every key of the device that shares its token, on this page or on all, at `selection`. */
export function shareSelection(button: Button, selection: Selection): void {
  const settings = Object.entries(valuesOf(selection)).map(([key, value]) => ({ key, value }));
  for (const action of SYNCED_ACTIONS) {
    for (const type of ["setPageSync", "setGlobalSync"] as const) {
      button.sendData({ type, payload: { action, sync: SYNC_SWITCH, settings } });
    }
  }
}

export function isShared(button: Button, selection: Selection): boolean {
  const shared = SYNCED_ACTIONS.map((action) => button.shared(action, SYNC_SWITCH)).find(Boolean);
  return Object.entries(valuesOf(selection)).every(([id, value]) => shared?.[id] === value);
}
