import type { Setting, Settings, SettingValue, VisibilityTest } from "../form/index";
import type { AssistAnswer } from "../form/messages";

export interface FormState {
  /** With the defaults filled in. */
  settings: Settings;
  isVisible: VisibilityTest;
}

/** What a control can ask of the inspector. */
export interface FormActions {
  edit(id: string, value: SettingValue): void;
  /** `onAnswer` is called only if no later question has been asked. */
  assist(question: { kind: string; text: string; caret: number }, onAnswer: (answer: AssistAnswer) => void): void;
}

/** A drawn setting. */
export interface SettingView {
  element: HTMLElement;
  refresh(state: FormState): void;
  /** A wrapper takes new contents without being drawn again. */
  setContents?(settings: Setting[]): void;
}

/** The part of a setting that the user operates. */
export interface Control {
  element: HTMLElement;
  /** The element that takes the name, the label and the focus. */
  input: HTMLElement;
  show(value: unknown): void;
}
