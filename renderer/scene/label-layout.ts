interface ScreenLabel {
  text: string;
  /** Of its right-hand end, in pixels. */
  x: number;
  y: number;
  width: number;
}

/**
 * The labels that can be read: taken in order, leaving out any that is out of view or would
 * cover an earlier one. So hundreds of waypoints give a few names, and zooming in gives more.
 */
export function readableLabels<Label extends ScreenLabel>(
  labels: Label[],
  view: { width: number; height: number; lineHeight: number; most: number },
): Label[] {
  const kept: Label[] = [];
  for (const label of labels) {
    if (kept.length === view.most) break;
    const inView = label.x >= 0 && label.x <= view.width && label.y >= 0 && label.y <= view.height;
    const covers = (other: Label): boolean =>
      Math.abs(other.y - label.y) < view.lineHeight &&
      label.x - label.width < other.x &&
      other.x - other.width < label.x;
    if (inView && !kept.some(covers)) kept.push(label);
  }
  return kept;
}
