export { checkForm, type FormProblem, type FormProblemCode } from "./check";
export { SETTINGS_VERSION, settingsVersion, withDefaults, withEdit, withoutDefaults } from "./defaults";
export { patchForm } from "./patch";
export { getPath, isRecord, setPath } from "./paths";
export { portableForm } from "./portable";
export { isChoosable, isField } from "./setting";
export type { Condition, Field, Form, SelectOption, Setting, Settings, SettingValue, Visibility } from "./setting";
export { visibilityTest, type VisibilityTest } from "./visibility";
export { syncGroups } from "./walk";
