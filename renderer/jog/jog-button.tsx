import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { MotionIntent } from '../../core/pendant/intents';
import { HoldButton } from '../hold/hold-button';
import { useHost } from '../host/store';
import { formatEditable, type Unit } from '../parts/numbers';
import './jog-button.css';
import { useJogSettings } from './jog-settings';
import { travelLeft, type Survey } from './travel/survey';
import { LOCKED_WORDS, travelWords } from './travel/travel-words';

/** Two rows of the keyboard, left to right: the upper for plus, the lower for minus. */
const PLUS_KEYS = 'QWERTYUIO';
const MINUS_KEYS = 'ASDFGHJKL';

export interface JogButtonProps {
  row: number;
  direction: 1 | -1;
  name: string;
  unit: Unit;
  motion: (amount: { direction: 1 | -1; step?: number }) => MotionIntent;
  survey: Survey | null;
  unavailable?: string;
  locked?: boolean;
}

/** One that is blocked can still be pressed: the host decides, and says why in the banner. */
export function JogButton(props: JogButtonProps): ReactNode {
  const { row, name, unit, direction, motion, unavailable } = props;
  const step = useJogSettings((settings) => (settings.mode === 'step' ? settings.step : undefined));
  const shortcut = (direction > 0 ? PLUS_KEYS : MINUS_KEYS).at(row);
  const label = `${name} ${direction > 0 ? 'plus' : 'minus'}`;
  const words = useHost(
    useShallow(({ link, state }) => {
      const { survey, locked } = props;
      if (locked) return LOCKED_WORDS;
      const isPlaced = link === 'up' && state.unhomed.length === 0;
      const travel =
        survey && isPlaced ? travelLeft(survey, props, state, performance.now()) : null;
      const axis = survey?.axes[row];
      return travelWords(travel, axis && 'joint' in axis ? axis.joint : undefined);
    }),
  );

  const intent = (): MotionIntent | { unavailable: string } => {
    if (unavailable !== undefined) return { unavailable };
    if (step === null) return { unavailable: 'Choose a step size, or type one.' };
    return motion(step === undefined ? { direction } : { direction, step: step * unit.size });
  };

  const exists = unavailable === undefined;
  return (
    <div className="jog-key" data-travel={exists ? words.kind : 'none'} title={words.title}>
      <HoldButton className="jog-button" shortcut={shortcut} motion={intent()}>
        <span className="unseen">Jog {label}</span>
        <span className="jog-sign" aria-hidden>
          {direction > 0 ? <Plus aria-hidden /> : <Minus aria-hidden />}
          {typeof step === 'number' && exists && (
            <span className="caption">
              {formatEditable(step)}
              {unit.symbol === '°' ? '°' : ` ${unit.symbol}`}
            </span>
          )}
        </span>
        {shortcut && <kbd aria-hidden>{shortcut}</kbd>}
      </HoldButton>
      {exists && (
        <output className="jog-travel" aria-label={`Travel left, ${label}`} aria-live="off">
          <b className="figures">{words.amount}</b> <span className="clipped">{words.cause}</span>
        </output>
      )}
    </div>
  );
}
