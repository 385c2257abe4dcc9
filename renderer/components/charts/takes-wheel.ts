function isScrollable(element: Element | null): boolean {
  if (!element) return false;
  const scrolls =
    element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY);
  return scrolls || isScrollable(element.parentElement);
}

/** Whether the wheel zooms a chart. Within something that scrolls, it takes a click on the chart first, or Ctrl. */
export function takesWheel(chart: Element, event: WheelEvent): boolean {
  return event.ctrlKey || document.activeElement === chart || !isScrollable(chart.parentElement);
}
