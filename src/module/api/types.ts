// What `import type { ... } from "deckhand-vtt"` offers. The build emits it with all that it refers to.
export type { Condition, Form, SelectOption, Setting, SettingValue, Visibility } from "../../form/setting";
export type { FormulaApi, FormulaScope } from "./formula";
export type { Badge, Face } from "../render/face";
export type { Permission, PermissionCategory } from "../policy/permissions";
export type { Subject } from "../policy/subjects";
export type * from "./adapter-data";
export type {
  ActionHandler,
  ActionHandlerExtender,
  PreRollHandler,
  RollHandler,
  RollHandlerExtender,
  SystemManager,
} from "./classes/handlers";
export type * from "./rules";
export type { Aim, Hints, Info, Modifiers, Tooltip, Tree, TreeAction, TreeGroup, Trees } from "./tree";
export type { DeckhandApi, PlacedFace, Target } from ".";
export type * from "./deck-action";
export type * from "./deck-kit";
export type * from "./kit";
export type * from "./trial";
export type { Holder, PoolFilter, Registered, SystemRegistration } from "./registration";
