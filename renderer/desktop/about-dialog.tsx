import type { ReactNode } from 'react';
import { description, version } from '../../package.json';
import { Logo } from '../frame/logo';
import { Button } from '../parts/button';
import { closeDialog, Dialog } from '../parts/dialog';

export function AboutDialog(): ReactNode {
  return (
    <Dialog title="About Jogline">
      <div className="stack">
        <div className="row">
          <Logo />
          <strong>Jogline {version}</strong>
        </div>
        <p>{description}</p>
        <p>
          Jogline is not safety-rated. Keep the arm’s own emergency stop and enabling device wired.
        </p>
        <p className="muted">Free software under the MIT licence.</p>
        <div className="row end">
          <Button onClick={closeDialog}>OK</Button>
        </div>
      </div>
    </Dialog>
  );
}
