/** Foundry 13 takes a flag where 14 takes options, and the types know only 13. */
interface Preloader {
  preload(sceneId: string, how?: boolean | { broadcast: boolean }): unknown;
}

export async function preloadForEveryone(scene: Scene.Implementation): Promise<unknown> {
  const scenes: Preloader = game.scenes;
  return scenes.preload(scene.id ?? "", game.release.generation >= 14 ? { broadcast: true } : true);
}
