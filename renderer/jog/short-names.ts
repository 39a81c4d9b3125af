/**
 * A URDF's joint names are long, and differ only near their ends. For a narrow column, each loses
 * the words that all start or end with: `j2s6_joint_1` is "joint 1" and `elbow_joint` is "elbow".
 */
export function shortNames(joints: readonly { name: string }[]): string[] {
  const names = joints.map(({ name }) => name);
  if (!names.some((name) => /[_/]/.test(name))) return names;
  let words = names.map((name) => name.split(/[_/]+/));
  const allShare = (at: number): boolean =>
    words.every((own) => own.length > 1 && own.at(at) === words[0].at(at));
  while (allShare(-1)) words = words.map((own) => own.slice(0, -1));
  // A bare number would be read as a value.
  const leavesAWord = (own: string[]): boolean => /\p{L}/u.test(own.slice(1).join(''));
  while (allShare(0) && words.every(leavesAWord)) words = words.map((own) => own.slice(1));
  return words.map((own) => own.join(' '));
}
