import { Eye, Info, OctagonAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { send } from '../host/client';
import { useHost } from '../host/store';
import { MoveClear } from '../jog/singularity/move-clear';
import { Button } from '../parts/button';
import { Fallback } from '../parts/fallback';
import { usePreview } from '../scene/preview';
import { ControllerControls } from '../ur/banner-controls';
import { bannerLines, type BannerLine } from './banner-lines';

const ICONS = { calm: Info, watching: Eye, caution: TriangleAlert, danger: OctagonAlert };

/** Always there and always the same height, so that nothing moves under a held finger. */
export function Banner({ onJogScreen }: { onJogScreen: boolean }): ReactNode {
  const first = useHost(useShallow((host) => bannerLines(host, onJogScreen)[0]));
  const second = useHost(useShallow((host) => bannerLines(host, onJogScreen).at(1)));
  const watching = useHost(
    ({ link, state, screen }) => link === 'up' && state.controller !== screen,
  );
  const inView = usePreview((preview) => preview.inView);
  const homed = useHost(({ state }) => state.unhomed.length === 0);
  const Icon = ICONS[first.tone];
  return (
    <div className="panel banner" data-tone={first.tone}>
      <Icon aria-hidden />
      <output className="grow" aria-label="Messages">
        <Line line={first} />
        {second && <Line line={second} />}
      </output>
      {inView && homed && !watching && (
        <Fallback instead={null}>
          <MoveClear />
        </Fallback>
      )}
      <ControllerControls inView={inView && !watching} />
      {watching && (
        <Button look="primary" onClick={() => send({ type: 'take-control' })}>
          Take control
        </Button>
      )}
    </div>
  );
}

function Line({ line }: { line: BannerLine }): ReactNode {
  const { heading, message } = line;
  const runsOn = message.startsWith(`${heading} `);
  return (
    <span className="banner-line" title={message}>
      <strong>{runsOn ? heading : `${heading}:`}</strong>
      {runsOn ? message.slice(heading.length) : ` ${message}`}
    </span>
  );
}
