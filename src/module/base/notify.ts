export type NoticeLevel = "info" | "warn" | "error";

/** A failure that the user can mend. Its message is shown as it stands, with no module blamed. */
export class UserError extends Error {
  override name = "UserError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows plain text. Foundry reads a notification as HTML, and names in it come from users. */
export function notify(level: NoticeLevel, text: string): void {
  const show = (): void => void ui.notifications[level](foundry.utils.escapeHTML(text));
  if (game.ready) show();
  else Hooks.once("ready", show);
}

export function moduleTitle(moduleId: string): string {
  return game.modules.get(moduleId)?.title ?? moduleId;
}
