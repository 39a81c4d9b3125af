import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { DEFAULT_JOG_OPTIONS, type JogOptions } from '../../core/pendant/jog-options';
import { send } from '../host/client';
import { whyNoChanges } from '../host/permissions';
import { useHost } from '../host/store';
import { OptionSections } from '../jog/options/sections';
import { useJogOptions } from '../jog/options/use-options';
import { Button } from '../parts/button';
import { notify } from '../parts/notices';
import { Card } from './card';

export function HandlingCard(): ReactNode {
  const options = useJogOptions();
  const whyNot = useHost(whyNoChanges);
  const change = (chosen: JogOptions): void =>
    whyNot ? notify(whyNot) : send({ type: 'set-jog-options', options: chosen });
  return (
    <Card
      title="How the arm moves by hand"
      note="The same as Options on the Jog screen. Only the stop feel is kept when Jogline is closed."
      actions={
        <Button icon={RotateCcw} unavailable={whyNot} onClick={() => change(DEFAULT_JOG_OPTIONS)}>
          Reset all
        </Button>
      }
    >
      <OptionSections options={options} onChange={change} />
    </Card>
  );
}
