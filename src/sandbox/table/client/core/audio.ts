const GESTURES = ["contextmenu", "auxclick", "pointerdown", "pointerup", "keydown"];

/** `game.audio`. A browser plays nothing until the user has clicked or typed in the page. */
export class GameAudio {
  locked = true;
  readonly unlock = new Promise<void>((resolve) => {
    const open = (): void => {
      this.locked = false;
      resolve();
    };
    for (const gesture of GESTURES) document.addEventListener(gesture, open, { once: true });
  });
}
