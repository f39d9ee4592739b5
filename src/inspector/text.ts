import strings from "../../lang/en/inspector.json";
import { getPath } from "../form/index";

export function t(key: string, values: Record<string, string | number> = {}): string {
  return String(getPath(strings, key) ?? key).replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}
