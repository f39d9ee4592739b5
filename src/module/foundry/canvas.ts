// The canvas loads slowly and one view at a time, and from Foundry 14 a scene has levels of which it draws only some.
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { waitUntil } from "../base/until";
import { queueWrite } from "./writes";

type Place = Scene.Implementation;

/** Foundry refuses to view a scene while it is loading another. */
const NAVIGATION = { uuid: "Scene" };
const LOADING_MS = 60_000;

let underWay = 0;

/** The scene on the canvas may be about to give way to another. */
export function isNavigating(): boolean {
  return underWay > 0 || Boolean(canvas?.loading);
}

/** Runs `go` once earlier changes of view are over, so that it finds the scene and the tokens that they lead to. */
export function navigate<T>(go: () => Promise<T> | T): Promise<T> {
  underWay++;
  return queueWrite([NAVIGATION], async () => {
    await untilLoaded(() => !canvas?.loading);
    return go();
  }).finally(() => underWay--);
}

async function untilLoaded(isLoaded: () => boolean): Promise<void> {
  if (!(await waitUntil(isLoaded, LOADING_MS))) throw new UserError(t("canvas.loading"));
}

export async function viewScene(scene: Place, level?: string): Promise<void> {
  // The types know only Foundry 13, where it takes nothing.
  const viewable: { view(options?: { level: string }): Promise<unknown> } = scene;
  await (level ? viewable.view({ level }) : viewable.view());
}

/** Foundry's own call resolves while the canvas still shows the scene before. */
export async function activateScene(scene: Place): Promise<void> {
  await scene.activate();
  if (canvas?.initialized) await untilLoaded(() => !scene.active || (canvas?.scene === scene && canvas.ready));
}

export function viewedLevel(): string | undefined {
  return Object(Object(canvas).level).id;
}

/** The token's level, if it is on the viewed scene but not on the viewed level. */
export function otherLevelOf(token: TokenDocument.Implementation): string | undefined {
  const level: string | undefined = Object(token._source).level;
  return token.parent?.isView && viewedLevel() && level && level !== viewedLevel() ? level : undefined;
}

/** Foundry selects no token while another layer is active, such as the walls. */
export function selectOnCanvas(tokens: Token.Implementation[]): void {
  if (!canvas?.tokens?.active) canvas?.tokens?.activate();
  tokens.forEach((token, index) => token.control({ releaseOthers: index === 0 }));
  if (!tokens.some(({ controlled }) => controlled)) throw new UserError(t("canvas.notSelected"));
}
