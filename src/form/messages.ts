import * as v from "valibot";
import { checkForm } from "./check";
import type { Form } from "./setting";

const count = v.pipe(v.number(), v.integer(), v.minValue(0));

/** What the inspector sends to the module, by way of the plugin. */
export const InspectorMessage = v.variant("type", [
  v.object({ type: v.literal("open") }),
  v.object({ type: v.literal("assist"), request: v.number(), kind: v.string(), text: v.string(), caret: count }),
]);
export type InspectorMessage = v.InferOutput<typeof InspectorMessage>;

/** Accepting it replaces the characters from `from` up to `to` with `text`. */
const Completion = v.object({ from: count, to: count, text: v.string(), detail: v.optional(v.string()) });
export type Completion = v.InferOutput<typeof Completion>;

const AssistAnswer = v.object({
  type: v.literal("assist"),
  request: v.number(),
  preview: v.optional(v.string()),
  error: v.optional(v.string()),
  completions: v.array(Completion),
});
export type AssistAnswer = v.InferOutput<typeof AssistAnswer>;

/** What the module sends to the inspector. */
export const ModuleMessage = v.variant("type", [
  v.object({ type: v.literal("form"), form: v.custom<Form>((input) => checkForm(input).length === 0) }),
  AssistAnswer,
]);
export type ModuleMessage = v.InferOutput<typeof ModuleMessage>;
