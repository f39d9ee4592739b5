import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";

export type Path = (string | number)[];

/** What is wrong with a step or a preset, and where in its data. */
export class Fault extends UserError {
  readonly path: Path;

  constructor(path: Path, message: string) {
    super(message);
    this.path = path;
  }
}

/** `text` is a key of `custom.faults`. */
export function insist(
  isFine: unknown,
  path: Path,
  text: string,
  data: Record<string, string | number> = {},
): asserts isFine {
  if (!isFine) throw new Fault(path, t(`custom.faults.${text}`, { field: String(path.at(-1)), ...data }));
}
