import type { ActionData, Answers, Asker } from "../api/adapter-data";

type Fields = Omit<ActionData, "id">;

/** Nests a level of steps for each question that has several options. `Kit` describes it. */
export function askInTurn(
  askers: readonly Asker[],
  fieldsOf: (answers: Answers, isLast: boolean) => Fields,
  answers: Answers = {},
): Fields {
  const [asker, ...later] = askers;
  if (!asker) return fieldsOf(answers, true);
  const question = typeof asker === "function" ? asker(answers) : asker;
  const [first, second] = question?.options ?? [];
  if (!question || !first) return askInTurn(later, fieldsOf, answers);
  const after = ({ id }: ActionData): Fields => askInTurn(later, fieldsOf, { ...answers, [question.id]: id });
  if (!second) return after(first);
  const { name, options, last } = question;
  const ordered = options.toSorted((a, b) => Number(b.id === last) - Number(a.id === last));
  const actions = ordered.map((option) => ({ ...after(option), ...option }));
  return { ...fieldsOf(answers, false), steps: { ...(name && { name }), actions } };
}
