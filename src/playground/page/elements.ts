export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function typedIn(id: string): string {
  return byId<HTMLInputElement>(id).value.trim();
}

/** The value of the checked one among the radio buttons of that name. */
export function chosen<Value extends string>(name: string): Value {
  return (byId<HTMLFormElement>('controls').elements.namedItem(name) as RadioNodeList).value as Value;
}

/** The width at which the style sheet puts the controls above the results. */
export const isNarrow = (): boolean => matchMedia('(max-width: 800px)').matches;
