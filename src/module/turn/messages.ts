// Which chat messages a press made. Few adapters return them, and many return before their roll is posted.
import { tabClock } from "../base/clock";
import { listen } from "../base/hooks";
import type { Subject } from "../policy/subjects";

type Message = ChatMessage.Implementation;

/** A press that has not rolled by then waits for a person, and a later press may overtake it. */
const PROMPT_MS = 2000;

interface Watch {
  speakers: readonly Subject[];
  beganAt: number;
  hasRolled: boolean;
  isRunning: boolean;
  take(message: Message): void;
}

function isSpokenBy({ speaker }: Message, { actor, token }: Subject): boolean {
  if (!speaker.actor) return true;
  const bearer = actor ?? token?.actor;
  // The copies of one monster share its id.
  return speaker.actor === bearer?.id && (!bearer.isToken || !speaker.token || speaker.token === token?.id);
}

export class MessageWatch {
  #watches: Watch[] = [];

  constructor() {
    listen(
      ["createChatMessage"],
      (_, [message, , userId]) => userId === game.user.id && this.#hand(message as Message),
    );
  }

  /** Gives `take` what this user posts for the speakers during `work` and, until one is a roll, for `lingerMs` more. */
  async during(
    speakers: readonly Subject[],
    lingerMs: number,
    take: Watch["take"],
    work: () => unknown,
  ): Promise<void> {
    const watch = { speakers, beganAt: performance.now(), hasRolled: false, isRunning: true, take };
    this.#watches = [...this.#watches.filter(({ isRunning }) => isRunning), watch];
    let waits = false;
    try {
      await work();
      waits = lingerMs > 0 && !watch.hasRolled;
    } finally {
      watch.isRunning = false;
      if (waits) tabClock().after(lingerMs, () => this.#end(watch));
      else this.#end(watch);
    }
  }

  #end(watch: Watch): void {
    this.#watches = this.#watches.filter((each) => each !== watch);
  }

  #hand(message: Message): void {
    const fitting = this.#watches.filter(({ speakers }) => speakers.some((each) => isSpokenBy(message, each)));
    const isDue = ({ hasRolled, beganAt }: Watch): boolean => !hasRolled && performance.now() - beganAt < PROMPT_MS;
    const watch = fitting.find(isDue) ?? fitting.at(-1);
    if (!watch) return;
    watch.hasRolled ||= message.rolls.length > 0;
    watch.take(message);
    // Several subjects each have a roll to come.
    if (watch.hasRolled && !watch.isRunning && watch.speakers.length === 1) this.#end(watch);
  }
}
