// The checks that hold in every game system. Each kind of key has at least one.
import { MODULE_ID } from "../../link/names";
import type { TrialCheck, TrialKey, TrialStage } from "../api/trial";
import { readBar } from "../effects/bars";
import { statuses } from "../effects/statuses";
import { knownStatuses } from "../policy/concealment";
import { SQUARE } from "./props";

const JPEG_START = [0xff, 0xd8];
const ART = "icons/svg/skull.svg";

const check = <Value>(name: string, rest: Omit<TrialCheck<Value>, "label">): TrialCheck => ({
  label: `DECKHAND.trial.checks.${name}`,
  ...rest,
});
const because = (name: string): string => `DECKHAND.trial.skipped.${name}`;

function tokenKey(mode: string, own: object = {}, more: object = {}): TrialKey {
  return { action: "token", settings: { "tokenMode.keyUp.mode": mode, [`tokenMode.keyUp.${mode}`]: own, ...more } };
}

function functionKey(action: string, name: string, own: object = {}): TrialKey {
  return { action, settings: { function: name, [name]: own } };
}

const shownOnly = (settings: TrialKey["settings"]): TrialKey => ({ action: "token", settings, isPressed: false });
const health = (stage: TrialStage): number => readBar(stage, "bar1")?.value ?? 0;
const speakers = ({ messages }: TrialStage): unknown[] => messages.map(({ speaker }) => speaker.token);
const condition = (): string => (statuses().find(({ id }) => id === "prone") ?? statuses()[0])?.id ?? "";
const hud = (selector: string): HTMLElement | null => document.querySelector(`#deckhand-hud ${selector}`);

function withoutHealth(stage: TrialStage): string | false {
  return (!readBar(stage, "bar1")?.editable || health(stage) < 5) && because("noBar");
}

/** Combat keys act on the encounter in view, which must never be the user's. */
const withOtherCombat = ({ combat }: TrialStage): string | false => game.combat !== combat && because("otherCombat");

const FACES = [
  check("image", {
    key: shownOnly({ "display.name": true }),
    read: ({ face, image }) => [face()?.text, ...(image()?.slice(0, 2) ?? [])],
    want: (_, { token }) => [token.name, ...JPEG_START],
  }),
  check("follows", {
    key: shownOnly({ "selection.mode": "selected", "display.name": true }),
    act: ({ other }) => other.object?.control(),
    hook: "controlToken",
    read: ({ face }) => face()?.text,
    want: (_, { other }) => other.name,
  }),
  check("art", {
    key: shownOnly({}),
    act: ({ token }) => token.update({ texture: { src: ART } }),
    hook: "updateToken",
    read: ({ face }) => face()?.icons[0]?.source,
    want: () => ART,
  }),
];

const TOKENS = [
  check("bar", {
    skip: withoutHealth,
    key: tokenKey("bar1"),
    hook: "updateActor",
    read: health,
    want: (was) => was - 1,
  }),
  check("unlinked", {
    skip: withoutHealth,
    key: ({ other }) => tokenKey("bar1", {}, { "selection.token": other.uuid }),
    hook: "updateActor",
    read: ({ other }) => readBar({ token: other, actor: other.actor ?? undefined }, "bar1")?.value ?? 0,
    want: (was) => was - 1,
  }),
  check("dial", { skip: withoutHealth, key: { action: "token", ticks: -2 }, read: health, want: (was) => was - 2 }),
  check("status", {
    skip: () => !condition() && because("noStatus"),
    key: () => tokenKey("status", { id: condition() }),
    read: ({ actor }) => knownStatuses(actor).includes(condition()),
    want: () => true,
  }),
  check("select", {
    prepare: () => ui.controls?.activate({ control: "walls" }),
    key: ({ other }) => tokenKey("select", {}, { "selection.token": other.uuid }),
    read: ({ other }) => Boolean(other.object?.controlled),
    want: () => true,
  }),
  check("vision", {
    skip: () => !CONFIG.Canvas.visionModes.darkvision && because("noVision"),
    key: tokenKey("vision", { sight: { visionMode: "darkvision" } }),
    read: ({ token }) => [token._source.sight.visionMode, token._source.sight.saturation],
    want: ([, was]) => ["darkvision", Object(CONFIG.Canvas.visionModes.darkvision).vision.defaults.saturation ?? was],
  }),
  check("formula", {
    key: tokenKey("custom", { formula: "[@token.elevation] += 5" }),
    read: ({ token }) => token._source.elevation,
    want: (was) => was + 5,
  }),
];

const COMBAT = [
  check("start", {
    skip: withOtherCombat,
    key: functionKey("combattracker", "start"),
    hook: "updateCombat",
    read: ({ combat }) => combat.started,
    want: () => true,
  }),
  check("turn", {
    skip: withOtherCombat,
    key: functionKey("combattracker", "nextTurn"),
    read: ({ combat }) => combat.turn,
    want: () => 1,
  }),
  // In the fight, where Foundry records moves.
  check("move", {
    key: tokenKey("move", { direction: "right" }),
    hook: "updateToken",
    read: ({ token }) => token._source.x,
    want: (was) => was + SQUARE,
  }),
  check("undo", {
    async prepare({ token, use, until }) {
      const { y } = token._source;
      await use(tokenKey("move", { direction: "down" }));
      await until(() => token._source.y === y + SQUARE);
    },
    key: functionKey("other", "undo"),
    read: ({ token }) => token._source.y,
    want: (was) => was - SQUARE,
  }),
  check("end", {
    skip: withOtherCombat,
    key: functionKey("combattracker", "end", { confirm: "none" }),
    hook: "deleteCombat",
    read: ({ combat }) => game.combats.has(combat.id ?? ""),
    want: () => false,
  }),
];

const GAME = [
  check("macro", {
    key: ({ macro, other }) => tokenKey("macro", { id: macro.id }, { "selection.token": other.uuid }),
    read: speakers,
    want: (_, { other }) => [other.id],
  }),
  check("macroKey", {
    key: ({ macro }) => functionKey("macro", "macro", { id: macro.id }),
    read: speakers,
    want: (_, { token }) => [token.id],
  }),
  check("dice", {
    key: functionKey("other", "dice", { formula: "3 + 4", mode: "gm" }),
    read: ({ messages }) => messages.map(({ rolls, whisper }) => [rolls[0]?.total, whisper.length > 0]),
    want: () => [[7, true]],
  }),
  check("darkness", {
    key: functionKey("scene", "darkness", { mode: "to", value: 50, seconds: 0 }),
    hook: "updateScene",
    read: ({ scene }) => scene._source.environment.darknessLevel,
    want: () => 0.5,
  }),
  check("play", {
    key: ({ playlist }) => functionKey("audio", "playlist", { id: playlist.uuid }),
    read: ({ playbacks }) => playbacks.map((changes) => Object(changes).playing),
    want: () => [true],
  }),
  check("volume", {
    key: ({ track }) => ({
      action: "audio",
      settings: { dial: { mode: "track", track: { id: track.uuid } } },
      ticks: 2,
    }),
    hook: "updatePlaylistSound",
    read: ({ track }) => track.volume > 0,
    want: () => true,
  }),
  check("steps", {
    key: {
      action: "custom",
      settings: { "press.yaml": '- formula: "[@token.elevation] += 1"\n- formula: "[@token.elevation] = [@this] * 2"' },
    },
    read: ({ token }) => token._source.elevation,
    want: (was) => (was + 1) * 2,
  }),
];

const ACTIONS = [
  check("pool", {
    key: ({ other }) => ({ action: "hud", settings: { source: "token", "selection.token": other.uuid } }),
    read: ({ other }) => Boolean(other.object?.controlled),
    want: () => true,
  }),
  check("tree", {
    key: { action: "hud", isPressed: false },
    read: ({ face }) => Boolean(face()?.text && !face()?.dim),
    want: () => true,
  }),
  check("hud", {
    skip() {
      const isOff =
        game.settings.get(MODULE_ID, "hudShown") === "never" || game.deckhand.trees.source().kind === "core";
      return (isOff || hud(".dh-subject")?.ariaExpanded === "false") && because("noHud");
    },
    async act({ token, until }) {
      await until(() => hud(".dh-subject")?.textContent?.includes(token.name));
      const button = (): HTMLElement | null => hud("[data-action-id=toggleVisibility]");
      const tabs = [...document.querySelectorAll<HTMLElement>("#deckhand-hud .dh-tabs [data-head]")];
      // The group is last in most layouts.
      for (const { dataset } of tabs.toReversed()) {
        if (button()) break;
        const tab = (): HTMLElement | null => hud(`[data-head="${CSS.escape(dataset.head ?? "")}"]`);
        if (tab()?.ariaExpanded !== "true") tab()?.click();
        await until(() => tab()?.ariaExpanded === "true");
      }
      if (!button()) return because("noButton");
      button()?.click();
      return hud(".dh-tabs [aria-expanded=true]")?.click();
    },
    read: ({ token }) => token.hidden,
    want: () => true,
  }),
];

export const CHECKS: TrialCheck[] = [...FACES, ...TOKENS, ...COMBAT, ...GAME, ...ACTIONS];
