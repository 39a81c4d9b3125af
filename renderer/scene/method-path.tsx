import { useMemo, type ReactNode } from 'react';
import type { PathPreview } from '../../core/compare/path-preview';
import { usePalette } from './palette';
import { PathLine } from './path-line';

/** The path that the saved method will take, beside the straight line that it may leave. */
export function MethodPath({ path }: { path: PathPreview }): ReactNode {
  const { marker, caution } = usePalette();
  const straight = useMemo(() => [path.points[0], path.target], [path]);
  return (
    <>
      <PathLine points={straight} colour={marker} pixels={1} />
      <PathLine points={path.points} colour={caution} pixels={3} order={1} />
    </>
  );
}
