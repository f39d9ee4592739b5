/** What a valibot schema accepts, a line for each field, so that two versions can be compared. */
export function outline(schema, path: string): Record<string, string> {
  if (schema.wrapped) {
    const inner = outline(schema.wrapped, path);
    return { ...inner, [path]: `${schema.type} ${inner[path]}` };
  }
  if (schema.type === "variant") {
    const members = schema.options.flatMap(({ entries: { [schema.key]: tag, ...entries } }) =>
      (tag.options ?? [tag.literal]).map((name) => outline({ type: "object", entries }, `${path}:${name}`)),
    );
    return Object.assign({ [path]: `by ${schema.key}` }, ...members);
  }
  const limits = (schema.pipe ?? []).slice(1).map(({ type, expects }) => (expects ? `${type} ${expects}` : type));
  const fields = Object.entries(schema.entries ?? {}).map(([name, field]) => outline(field, `${path}.${name}`));
  const own = [schema.options?.join(" | ") ?? schema.type, ...limits].join(", ");
  return Object.assign({ [path]: own }, ...fields, schema.item && outline(schema.item, `${path}[]`));
}
