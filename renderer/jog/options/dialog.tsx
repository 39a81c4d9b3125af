import { Lock, SlidersHorizontal, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { send } from '../../host/client';
import { whyNoChanges } from '../../host/permissions';
import { hostNow, useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { closeDialog, FormDialog, openDialog } from '../../parts/dialog';
import { hostTask } from '../../worker/driven-task';
import { OptionSections } from './sections';
import { useJogOptions } from './use-options';
import { summarise } from './words';

const showOptions = (): void => openDialog(<JogOptionsDialog />);

export function JogOptionsButton(): ReactNode {
  return (
    <Button className="jog-options" look="quiet" icon={SlidersHorizontal} onClick={showOptions}>
      Options
    </Button>
  );
}

/** Shown for as long as any option changes the path of a jog. */
export function OptionsFlag(): ReactNode {
  const { locks, cautions, preference } = summarise(useHost(hostTask), useJogOptions());
  if (!locks && cautions.length === 0 && !preference) return null;
  return (
    <Button className="options-flag" data-caution={cautions.length > 0} onClick={showOptions}>
      {locks && (
        <span>
          <Lock aria-hidden /> <span className="clipped">{locks}</span>
        </span>
      )}
      {cautions.map((caution) => (
        <span key={caution}>
          <TriangleAlert aria-hidden /> {caution}
        </span>
      ))}
      {preference && (
        <span>
          <SlidersHorizontal aria-hidden /> {preference}
        </span>
      )}
    </Button>
  );
}

function JogOptionsDialog(): ReactNode {
  const [options, setOptions] = useState(() => hostNow().state.jogOptions);
  const whyNot = useHost(whyNoChanges);
  return (
    <FormDialog
      title="Jog options"
      className="options-dialog"
      action="Apply"
      unavailable={whyNot}
      error={null}
      onSubmit={() => {
        send({ type: 'set-jog-options', options });
        closeDialog();
      }}
    >
      <OptionSections options={options} onChange={setOptions} />
    </FormDialog>
  );
}
