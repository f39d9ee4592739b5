type Attributes = Record<string, string | number | boolean | undefined>;
type Child = Node | string | undefined;

/** Makes an element. Strings become text, never markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value != null && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child) => child != null));
  return element;
}

let lastId = 0;

/** Setting ids may repeat, so they cannot serve as element ids. */
export function uniqueId(): string {
  return `element-${++lastId}`;
}

/** Assigning a value moves the caret, even when the value is the same. */
export function showText(input: HTMLInputElement | HTMLTextAreaElement, value: unknown): void {
  if (input.value !== String(value)) input.value = String(value);
}
