import * as v from "valibot";
import { ACTION_IDS } from "../../link/names";
import { t } from "../base/i18n";
import type { Concealment } from "../policy/concealment";
import type { PermissionCategory } from "../policy/permissions";
import type { SystemManager } from "./classes/handlers";
import type { DeckAction } from "./deck-action";
import type { DeckKit } from "./deck-kit";
import type { Rules } from "./rules";
import type { Trial } from "./trial";

/** As a `systemId`: the registration holds in every game system. */
export const ANY_SYSTEM = "*";

/** Something of Foundry or of a game system, with the members that the self-check looks for on it. */
export interface Holder {
  name: string;
  /** Paths, split by spaces. One that ends in `()` must be a function. */
  members: string;
  /** Gives nothing where the world has none to look at, such as a combat. Without it, `name` is a global path. */
  sample?(): unknown;
  /** Where `sample` gives nothing, the methods are still checked on this class. */
  documentName?: string;
}

/** A ready-made filter for pools. */
export interface PoolFilter {
  /** A translation key, or the text itself. */
  label: string;
  /** The lines of one include rule. */
  conditions: string[];
  sort?: string;
}

type Actions = DeckAction[] | Record<string, Omit<DeckAction, "id">>;

export interface SystemRegistration {
  systemId: string;
  moduleId: string;
  /** A list, or an object keyed by action id. */
  actions?: Actions;
  /** More actions, asked for once a deck has connected, so that their code can be imported only then. */
  loadActions?(kit: DeckKit): Actions | Promise<Actions>;
  /** Describes what a token can do, for the HUD and for the deck's HUD keys. */
  SystemManager?: new () => SystemManager;
  permissions?: PermissionCategory[];
  /** Which items, effects and names the game system keeps from players. */
  conceals?: Concealment;
  /** The ids of the actor's conditions that `actor.statuses` lacks, in a game system that keeps them as items. */
  statusesOf?(actor: Actor.Implementation): string[];
  /** Results, follow-ups, damage and vitals, for the turn on the keys and the HUD. */
  rules?: Rules;
  /** By the id that a key stores. */
  filters?: Record<string, PoolFilter>;
  /** What the adapter relies on in the game system. */
  selfCheck?(): Holder[] | Promise<Holder[]>;
  /** What "Run a trial" should also check in this game system. */
  trial?(): Trial | Promise<Trial>;
}

export interface Registered extends SystemRegistration {
  actions: DeckAction[];
}

/** A registration that was refused. The user has been told by the time it is thrown. */
export class RegistrationError extends Error {}

// Each message is the key of a text that says what the field must be.
const text = v.pipe(v.string("text"), v.nonEmpty("text"));
const method = v.optional(v.function("function"));
const listOf = <T extends v.GenericSchema>(item: T): v.GenericSchema => v.optional(v.array(item, "list"));

const schema = v.object(
  {
    systemId: text,
    moduleId: text,
    loadActions: method,
    selfCheck: method,
    statusesOf: method,
    trial: method,
    conceals: v.optional(v.object({ item: method, effect: method, name: method }, "object")),
    rules: v.optional(
      v.object({ outcome: method, vitals: method, changeHealth: method, undoHealth: method }, "object"),
    ),
    filters: v.optional(
      v.record(
        v.string(),
        v.object({ label: text, conditions: v.array(text, "list"), sort: v.optional(text) }, "object"),
        "object",
      ),
    ),
    SystemManager: v.optional(v.function("class")),
    actions: listOf(
      v.object(
        {
          // Material Deck has an `external` action. We have no such key, but its adapters must still register.
          id: v.picklist([...ACTION_IDS, "external"], "actionId"),
          settingsConfig: method,
          buttonActions: method,
          subjects: method,
        },
        "object",
      ),
    ),
    permissions: listOf(
      v.object(
        {
          id: text,
          permissions: listOf(
            v.object(
              { id: text, default: v.optional(v.pipe(v.array(v.boolean("roles"), "roles"), v.length(4, "roles"))) },
              "object",
            ),
          ),
        },
        "object",
      ),
    ),
  },
  "object",
);

function listActions(actions: SystemRegistration["actions"] = []): DeckAction[] {
  if (Array.isArray(actions) || typeof actions !== "object" || actions === null) return actions;
  // The action stays the prototype, because its functions are called as its methods.
  return Object.entries(actions).map(([id, action]) => Object.assign(Object.create(Object(action)), { id }));
}

/** Throws an error that names the wrong field. */
export function checkRegistration(input: SystemRegistration): Registered {
  const registration = { ...input, actions: listActions(input?.actions) };
  const module = typeof registration.moduleId === "string" ? registration.moduleId : "?";
  if ("system" in registration && !input.actions) throw new RegistrationError(t("api.oldContract", { module }));

  const [issue] = v.safeParse(schema, registration).issues ?? [];
  if (!issue) return registration;
  const field = v.getDotPath(issue) ?? "";
  const rule = issue.input === undefined ? "given" : issue.message;
  throw new RegistrationError(
    t("api.badField", { module, field, rule: t(`api.mustBe.${rule}`, { ids: ACTION_IDS.join(", ") }) }),
  );
}
