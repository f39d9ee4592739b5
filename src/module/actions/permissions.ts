import type { Permissions } from "../policy/permissions";
import type { CorePermission } from "../policy/rights";

export { corePermissions, type CorePermission } from "../policy/rights";

/** Whether this user has the permission. Asking for none gives true. */
export type Allows = (permission?: CorePermission) => boolean;

export function allowsOf(permissions: Pick<Permissions, "getPermission">): Allows {
  return (permission) => !permission || permissions.getPermission(permission);
}
