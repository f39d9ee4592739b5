// Part of start-up: a reload in the middle of a trial leaves its documents in the world.
import { MODULE_ID } from "../../link/names";

interface Prop {
  readonly id: string | null;
  readonly name?: string | null;
  readonly flags: object;
  delete(): Promise<unknown>;
}

/** The flags of all that a trial makes. */
export function trialFlags(): object {
  return { [MODULE_ID]: { trial: { version: 1, user: game.user.id } } };
}

/** This user's, and those of a GM who has left. In an order in which they can be deleted. */
export function trialDocuments(): Prop[] {
  const { combats, scenes, actors, playlists, macros } = game;
  return [combats, scenes, actors, playlists, macros]
    .flatMap((all): Prop[] => all.contents)
    .filter(({ flags }) => {
      const user: string | undefined = Object(flags)[MODULE_ID]?.trial?.user;
      return user !== undefined && (user === game.user.id || !game.users.get(user)?.active);
    });
}

/** One that cannot be deleted spares none of the others. Gives how many are left. */
export async function removeTrialDocuments(): Promise<number> {
  if (!game.user.isGM) return 0;
  for (const each of trialDocuments()) await each.delete().catch((error) => console.error("Deckhand | Trial:", error));
  return trialDocuments().length;
}
