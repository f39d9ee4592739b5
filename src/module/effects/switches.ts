import { queueWrite } from "../foundry/writes";

/**
 * Brings all to one state: off if all are on, else on. They are read only once the press before is done with them, so
 * two quick presses are on, then off. A lone one gets no goal, and toggles as the game system sees fit.
 */
export async function switchAll<T extends { readonly uuid: string | null }>(
  documents: readonly T[],
  isOn: (document: T) => boolean,
  set: (document: T, goal: boolean | undefined) => Promise<unknown>,
): Promise<void> {
  const all = [...new Set(documents)];
  // Queues of their own, since `set` waits in those of the documents.
  const queues = all.map(({ uuid }) => ({ uuid: `Switch ${uuid}` }));
  const results = await queueWrite(queues, () => {
    const goal = all.length > 1 ? !all.every(isOn) : undefined;
    return Promise.allSettled(all.map(async (each) => set(each, goal)));
  });
  for (const result of results) if (result.status === "rejected") throw result.reason;
}
