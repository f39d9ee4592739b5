// Game systems do their tidying up in `endCombat`, and Foundry has no way to call that without its question.
const QUESTION = "COMBAT.EndTitle";

interface Question {
  window?: { title?: string };
  yes?: { callback?(): unknown };
}

/** Answers yes to that one question, if it is asked at once. Any other is left to the user. */
export function endWithoutAsking(combat: Combat.Implementation): Promise<unknown> {
  const dialogs: { confirm(question: Question): Promise<unknown> } = Object(foundry.applications.api.DialogV2);
  const { confirm } = dialogs;
  dialogs.confirm = async (question) => {
    const isOurs = [QUESTION, game.i18n.localize(QUESTION)].includes(question?.window?.title ?? "");
    return isOurs ? ((await question.yes?.callback?.()) ?? true) : confirm.call(dialogs, question);
  };
  try {
    return combat.endCombat();
  } finally {
    dialogs.confirm = confirm;
  }
}
