// Redraws by changing only what differs. Going to another token then spares the browser most of its style and layout.

/** An element as plain data. With no `content`, what is inside it is left to someone else. */
export interface Sketch {
  tag: string;
  attributes: Record<string, string | undefined>;
  content?: string | { html: string } | Sketch[];
}

interface Drawn {
  element: Element;
  sketch: Sketch;
  children: Drawn[];
}

type MustGo = (old: Drawn, sketch: Sketch) => boolean;

const drawnIn = new WeakMap<Element, Drawn[]>();

export function redrawAttributes(element: Element, old: Sketch["attributes"] = {}, now: Sketch["attributes"]): void {
  for (const name in old) if (old[name] !== undefined && now[name] === undefined) element.removeAttribute(name);
  for (const name in now) {
    const value = now[name];
    if (value !== undefined && value !== old[name]) element.setAttribute(name, value);
  }
}

const kindOf = ({ content }: Sketch): string => (Array.isArray(content) ? "list" : typeof content);
const htmlOf = (content: Sketch["content"]): string | undefined =>
  typeof content === "object" && !Array.isArray(content) ? content.html : undefined;

function draw(old: Drawn | undefined, sketch: Sketch, mustGo: MustGo): Drawn {
  if (old && (old.sketch.tag !== sketch.tag || kindOf(old.sketch) !== kindOf(sketch) || mustGo(old, sketch)))
    old = undefined;
  const element = old?.element ?? document.createElement(sketch.tag);
  const [before, { attributes, content }] = [old?.sketch, sketch];
  redrawAttributes(element, before?.attributes, attributes);
  // It would go on showing its old picture until the new one has loaded.
  if (before && attributes.src !== before.attributes.src && element instanceof HTMLImageElement && !element.complete) {
    return draw(undefined, sketch, mustGo);
  }
  if (Array.isArray(content))
    return { element, sketch, children: drawAll(element, old?.children ?? [], content, mustGo) };
  if (typeof content === "string" && content !== before?.content) {
    if (element.firstChild) element.firstChild.nodeValue = content;
    else element.append(content);
  }
  if (typeof content === "object" && content.html !== htmlOf(before?.content)) element.innerHTML = content.html;
  return { element, sketch, children: [] };
}

function drawAll(parent: Element, old: Drawn[], sketches: Sketch[], mustGo: MustGo): Drawn[] {
  for (const { element } of old.slice(sketches.length)) element.remove();
  return sketches.map((sketch, index) => {
    const [before, drawn] = [old[index]?.element, draw(old[index], sketch, mustGo)];
    if (!before) parent.append(drawn.element);
    else if (before !== drawn.element) before.replaceWith(drawn.element);
    return drawn;
  });
}

/**
 * Makes these the children of `parent`. A control in use is replaced, so that a click which began on one action cannot
 * end on another. If `isSameSubject`, one that is being clicked and means the same stays, or its click would be lost.
 */
export function redraw(parent: Element, sketches: Sketch[], isSameSubject: boolean): void {
  const old = drawnIn.get(parent);
  if (!old) parent.replaceChildren();
  if (parent.contains(game.tooltip.element)) game.tooltip.deactivate();
  const inUse = new Set(parent.querySelectorAll("input:focus, button:is(:hover, :focus, :active, .dh-pointed)"));
  const isClicked: MustGo = ({ element, sketch }, { attributes }) =>
    isSameSubject && element.matches("button:active") && sketch.attributes["data-focus"] === attributes["data-focus"];
  const mustGo: MustGo = (drawn, sketch) => inUse.has(drawn.element) && !isClicked(drawn, sketch);
  drawnIn.set(parent, drawAll(parent, old ?? [], sketches, mustGo));
}
