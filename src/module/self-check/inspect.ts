import type { Holder } from "../api/registration";

export type { Holder };

export interface Findings {
  present: string[];
  missing: string[];
  /** There was no sample to look at. */
  unchecked: string[];
}

/** Calls nothing, and does not even read a last member that is no method, so that no getter runs needlessly. */
function has(holder: unknown, member: string): boolean {
  const [name = "", ...rest] = member.split(".");
  const object: Record<string, unknown> = Object(holder);
  if (rest.length > 0) return has(object[name], rest.join("."));
  return name.endsWith("()") ? typeof object[name.slice(0, -2)] === "function" : name in object;
}

function globalAt(path: string): unknown {
  return path.split(".").reduce((value, key) => Object(value)[key], globalThis);
}

function verdictOf({ name, sample, documentName }: Holder, member: string): keyof Findings {
  try {
    const found = sample ? sample() : (globalAt(name) ?? {});
    if (found) return has(found, member) ? "present" : "missing";
    if (!documentName || !/^\w+\(\)$/.test(member)) return "unchecked";
    return has(CONFIG, `${documentName}.documentClass.prototype.${member}`) ? "present" : "missing";
  } catch {
    return "missing";
  }
}

export function inspect(holders: Holder[]): Findings {
  const findings: Findings = { present: [], missing: [], unchecked: [] };
  for (const holder of holders) {
    for (const member of holder.members.trim().split(/\s+/)) {
      findings[verdictOf(holder, member)].push(`${holder.name}.${member}`);
    }
  }
  return findings;
}

/** Holders for what every game has under a global name. Their absence is a finding, so none is ever unchecked. */
export function globalHolders(membersByPath: Record<string, string>): Holder[] {
  return Object.entries(membersByPath).map(([name, members]) => ({ name, members }));
}
