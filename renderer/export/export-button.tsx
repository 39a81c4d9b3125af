import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../parts/button';
import { openDialog } from '../parts/dialog';
import { ExportDialog } from './export-dialog';

/** It changes nothing, so a screen that is only watching may use it too. */
export function ExportButton(): ReactNode {
  return (
    <Button icon={Download} aria-haspopup="dialog" onClick={() => openDialog(<ExportDialog />)}>
      Export…
    </Button>
  );
}
