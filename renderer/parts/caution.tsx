import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

/** Something to read before going on. */
export function Caution({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="problem caution">
      <TriangleAlert aria-hidden />
      <span>{children}</span>
    </p>
  );
}
