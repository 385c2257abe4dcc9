import type { Document, Element } from '@xmldom/xmldom';

// Programs choose their own prefixes for the namespaces, so elements go by their local names.

export const all = (root: Element | Document, name: string): Element[] =>
  Array.from(root.getElementsByTagNameNS('*', name));

export function childrenOf(parent: Element, name?: string): Element[] {
  const children: Element[] = [];
  for (let node = parent.firstChild; node; node = node.nextSibling)
    if (node.nodeType === node.ELEMENT_NODE && (!name || node.localName === name)) children.push(node as Element);
  return children;
}

export const childOf = (parent: Element, name: string): Element | undefined => childrenOf(parent, name)[0];

/** A new last child, in the namespace of its parent. */
export function append(parent: Element, name: string, attributes: Record<string, string> = {}): Element {
  const child = parent.ownerDocument!.createElementNS(
    parent.namespaceURI,
    parent.prefix ? `${parent.prefix}:${name}` : name,
  );
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
  parent.appendChild(child);
  return child;
}

/** Moves a child in front of the first of these siblings, since the schemas fix the order. */
export function placeBefore(child: Element, later: readonly string[]): Element {
  const next = childrenOf(child.parentNode as Element).find(({ localName }) => later.includes(localName!));
  if (next) child.parentNode!.insertBefore(child, next);
  return child;
}

export function remove(...elements: (Element | undefined)[]): void {
  for (const element of elements) element?.parentNode?.removeChild(element);
}

export function changeAttribute(element: Element, name: string, change: (value: string) => string): void {
  const value = element.getAttribute(name);
  if (value) element.setAttribute(name, change(value));
}

export function changeText(element: Element, change: (text: string) => string): void {
  const text = element.textContent ?? '';
  const changed = change(text);
  if (changed !== text) element.textContent = changed;
}
