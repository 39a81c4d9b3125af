import { Gamepad2 } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useHost } from '../host/store';
import { useJogSettings } from '../jog/jog-settings';
import { Dialog, openDialog } from '../parts/dialog';
import { hostTask } from '../worker/driven-task';
import './gamepad.css';
import { rowNames, STICKS } from './layout';
import { LONGEST_SILENCE, type PadState } from './pad-jog';
import { usePad } from './page-pad';

const LOCKS = {
  'off-centre': 'Centre the sticks, then pull the trigger again',
  stopped: 'Stopped. Release the trigger, and pull it again',
  lost: 'The pad fell silent. Pull the trigger again',
};

function describe(state: PadState): string {
  if (state.phase === 'locked') return LOCKS[state.why];
  if (state.phase === 'idle') return 'Hold the right trigger to jog';
  return state.phase === 'armed' ? 'Live: move a stick' : 'Jogging';
}

/** Lets a gamepad jog for as long as it is on screen. It shows nothing until there is a pad. */
export function GamepadBar(): ReactNode {
  const { name, state, whyNot, firstRow } = usePad();
  const task = useHost(hostTask);
  const frame = useJogSettings((settings) => settings.frame);
  useEffect(() => {
    usePad.setState({ panelShown: true });
    return () => usePad.setState({ panelShown: false });
  }, []);
  if (name === null) return null;

  const rows = rowNames(task, frame).slice(firstRow, firstRow + STICKS.length);
  const jog = state.phase === 'jogging' ? state.jog : null;
  return (
    <button
      type="button"
      className="gamepad-bar"
      data-phase={whyNot === null ? state.phase : 'unavailable'}
      onClick={() => openDialog(<GamepadDialog name={name} />)}
    >
      <Gamepad2 aria-hidden />
      <span className="unseen">Gamepad map:</span>
      <span className="gamepad-state grow">{whyNot ?? describe(state)}</span>
      {rows.map((row, axis) => (
        <span key={row} className="gamepad-stick" data-active={jog?.axis === axis}>
          <span className="caption">{STICKS[axis].brief}</span>
          <span className="clipped">
            {row}
            {jog?.axis === axis && (jog.direction > 0 ? ' +' : ' −')}
          </span>
        </span>
      ))}
    </button>
  );
}

const BUTTONS = [
  ['Right trigger (RT, R2)', 'Hold it to jog. Pull it with both sticks centred.'],
  ...STICKS.map(({ name }, i) => [
    name,
    `${'XYZ'[i]}, or R${'XYZ'[i]}, or joint ${i + 1}, ${i + 4} and so on`,
  ]),
  ['Left bumper (LB, L1)', 'The next three rows of jog buttons'],
  ['Right face button (B, ○)', 'STOP, on every screen'],
];

function GamepadDialog({ name }: { name: string }): ReactNode {
  return (
    <Dialog title="Gamepad">
      <div className="stack">
        <p className="muted clipped">{name}</p>
        <dl className="gamepad-map">
          {BUTTONS.map(([control, meaning]) => (
            <div key={control}>
              <dt>{control}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
        <p className="muted">
          Right and up are plus. One axis moves at a time, and faster the further the stick is over.
          A pad that reports no change for {LONGEST_SILENCE} s may have dropped out, so the arm
          stops: on a long jog, keep the stick just off its rim. The trigger is not a safety-rated
          enabling device.
        </p>
      </div>
    </Dialog>
  );
}
