import { nameOf } from '../../../core/urdf/file-source';
import type { BroughtFile } from '../../drop/brought-files';

/** Parts of a description that describe no robot by themselves. */
const FRAGMENT =
  /macro|common|material|gazebo|transmission|control|mock|sensor|(^|\/)inc(lude)?\//i;

/** The files that may describe a robot, the likeliest first. */
export function robotPaths(files: readonly BroughtFile[]): string[] {
  const paths = files.map(({ path }) => path);
  const named = paths.filter((path) => /\.(urdf|xacro)$/i.test(path));
  const isOtherXml = (path: string): boolean =>
    /\.xml$/i.test(path) && nameOf(path) !== 'package.xml';
  const doubt = (path: string): number =>
    (FRAGMENT.test(path.split('/').slice(-2).join('/')) ? 4 : 0) +
    (/\.urdf$/i.test(path) ? 0 : 1) +
    (/\.urdf/i.test(path) ? 0 : 1);
  return (named.length > 0 ? named : paths.filter(isOtherXml)).sort(
    (a, b) => doubt(a) - doubt(b) || a.length - b.length || (a < b ? -1 : 1),
  );
}

/** A file that is brought again takes the place of the old one. */
export function withFiles(
  old: readonly BroughtFile[],
  added: readonly BroughtFile[],
): BroughtFile[] {
  return [...new Map([...old, ...added].map((one) => [one.path, one])).values()];
}
