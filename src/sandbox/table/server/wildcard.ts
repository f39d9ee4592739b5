/** The files that a wildcard token image such as `art/goblin-*.png` names. */
export function matchWildcard(files: string[], pattern: string): string[] {
  const literal = pattern.replace(/[.+^$()|[\]\\{}]/g, "\\$&");
  const expression = new RegExp(`^${literal.replace(/\*+/g, "[^/]*").replaceAll("?", "[^/]")}$`);
  return files.filter((file) => expression.test(file)).sort();
}
