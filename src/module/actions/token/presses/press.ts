import type { KeySettings } from "../../../api/deck-action";
import type { TokenPress as Published } from "../../../api/deck-kit";
import type { CorePermission } from "../../permissions";

/** A built-in press is the same as an adapter's, but the compiler knows its permission. */
export interface TokenPress<Own = KeySettings> extends Published<Own> {
  permission?: CorePermission;
}
