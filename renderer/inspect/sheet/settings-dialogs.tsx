import { useMemo, useState, type ReactNode } from 'react';
import { isLandmark, landmarks } from '../../../core/inspection/landmarks';
import type { Inspection, Settings } from '../../../core/inspection/setup';
import { MAX_TUBES } from '../../../core/inspection/sheet/description';
import { sheetOf } from '../../../core/inspection/sheet/sheet';
import { MAX_SIGNALS } from '../../../core/job/steps';
import { MILLIMETRE } from '../../../core/math/units';
import { useHost } from '../../host/store';
import { Caution } from '../../parts/caution';
import { closeDialog, FormDialog } from '../../parts/dialog';
import { Segmented } from '../../parts/segmented';
import { useRequest } from '../../parts/use-request';
import { armEntersTubes, editCommand, whyNoSetup } from '../commands';
import { findTube } from '../map/find-tube';
import { RangeField, TextField } from '../parts';
import { LENGTH, millimetres } from '../wording';

const SPEED = { symbol: 'mm/s', size: MILLIMETRE };
const SECONDS = { symbol: 's', size: 1 };
const INCOMPLETE = 'Fill in every field.';
const SUGGESTED_LANDMARKS = 6;

interface SettingsDialogProps {
  title: string;
  /** Or what is wrong with the form. */
  settings: Partial<Settings> | string;
  className?: string;
  children: ReactNode;
}

export function SettingsDialog({ settings, ...dialog }: SettingsDialogProps): ReactNode {
  const { submit, error } = useRequest();
  const whyNot = useHost(whyNoSetup);
  const isValid = typeof settings !== 'string';
  return (
    <FormDialog
      {...dialog}
      action="Save"
      unavailable={whyNot ?? (isValid ? null : settings)}
      error={error}
      onSubmit={() =>
        isValid && submit(editCommand({ kind: 'set-inspection-settings', settings }), closeDialog)
      }
    />
  );
}

type Motion = Pick<Settings, 'speed' | 'clearance' | 'tolerance' | 'standoff' | 'depth'>;

export function MotionDialog({ settings }: { settings: Settings }): ReactNode {
  const [typed, setTyped] = useState<{ [Key in keyof Motion]?: number | null }>({});
  const entersTubes = useHost(armEntersTubes);
  const { name, maxToolSpeed } = useHost(({ arm }) => arm);
  const field = (key: keyof Motion, label: string, range: [number, number]): ReactNode => (
    <RangeField
      label={label}
      range={range}
      unit={key === 'speed' ? SPEED : LENGTH}
      value={typed[key] === undefined ? settings[key] : typed[key]}
      onChange={(value) => setTyped({ ...typed, [key]: value })}
    />
  );
  const isComplete = Object.values(typed).every((value) => value !== null);
  return (
    <SettingsDialog title="Motion" settings={isComplete ? (typed as Partial<Motion>) : INCOMPLETE}>
      <div className="row">
        {field('speed', 'Speed', [MILLIMETRE, 1])}
        {field('clearance', 'Clearance', [0, 0.5])}
        {field('tolerance', 'Tolerance', [0.01 * MILLIMETRE, 5 * MILLIMETRE])}
      </div>
      <p className="muted">
        The probe keeps the clearance from every plug’s centre, and must be measured within the
        tolerance before a tube counts as visited. The speed slider scales the speed.
        {Number.isFinite(maxToolSpeed) &&
          ` The ${name} never exceeds ${millimetres(maxToolSpeed)}/s.`}
      </p>
      {entersTubes && (
        <>
          <div className="row">
            {field('standoff', 'Standoff', [MILLIMETRE, 0.5])}
            {field('depth', 'Depth', [0, 0.5])}
          </div>
          <p className="muted">
            The probe travels at the standoff in front of the sheet, and goes this deep into each
            tube, along its axis.
          </p>
        </>
      )}
    </SettingsDialog>
  );
}

type Acquisition = Settings['acquisition'];

const ENDINGS = [
  { value: 'operator', label: 'Entry' },
  { value: 'dwell', label: 'Dwell' },
  { value: 'input', label: 'Input' },
  { value: 'instrument', label: 'Instrument' },
] as const;

const ENDING_WORDS = {
  operator: 'The run waits at each tube until you enter its result.',
  dwell: 'The run waits this long at each tube. Results can be entered later.',
  input: 'The run waits until this digital input has been off and comes on.',
  instrument: 'The instrument’s software is told which tube it is on, and replies when it is done.',
};

export function AcquisitionDialog({ settings }: { settings: Settings }): ReactNode {
  const saved = settings.acquisition;
  const entersTubes = useHost(armEntersTubes);
  const [kind, setKind] = useState(saved.kind);
  const [seconds, setSeconds] = useState<number | null>('seconds' in saved ? saved.seconds : 2);
  const [input, setInput] = useState<number | null>('input' in saved ? saved.input : 0);
  const [address, setAddress] = useState('address' in saved ? saved.address : '');
  const choices: Record<Acquisition['kind'], Acquisition | false> = {
    operator: { kind: 'operator' },
    dwell: seconds !== null && { kind: 'dwell', seconds },
    input: input !== null && { kind: 'input', input },
    instrument: address.trim() !== '' && { kind: 'instrument', address },
  };
  const acquisition = choices[kind];
  return (
    <SettingsDialog
      title="What ends an acquisition"
      settings={acquisition ? { acquisition } : INCOMPLETE}
    >
      <Segmented label="Ends on" options={ENDINGS} value={kind} onChange={setKind} />
      <p>{ENDING_WORDS[kind]}</p>
      {kind === 'dwell' && (
        <RangeField
          label="Dwell"
          unit={SECONDS}
          range={[0, 3600]}
          value={seconds}
          onChange={setSeconds}
        />
      )}
      {kind === 'input' && (
        <RangeField label="Input" range={[0, MAX_SIGNALS - 1]} value={input} onChange={setInput} />
      )}
      {kind === 'instrument' && (
        <TextField
          label="Address"
          placeholder="tcp://127.0.0.1:5020 or serial://COM3?baud=9600"
          value={address}
          onChange={setAddress}
          maxLength={512}
        />
      )}
      {!entersTubes && kind !== 'operator' && (
        <Caution>
          The arm moves sideways as soon as the acquisition ends. The probe must be out of the tube
          by then.
        </Caution>
      )}
    </SettingsDialog>
  );
}

export function ChecksDialog({ inspection }: { inspection: Inspection }): ReactNode {
  const { plugs, settings } = inspection;
  const sheet = sheetOf(inspection.sheet);
  const [checkEvery, setCheckEvery] = useState<number | null>(settings.checkEvery);
  const [text, setText] = useState(settings.landmark ?? '');
  const suggested = useMemo(
    () => landmarks(sheet, plugs).slice(0, SUGGESTED_LANDMARKS),
    [sheet, plugs],
  );
  const landmark = findTube(sheet, text)?.id ?? null;
  const isUsable = text.trim() === '' || (landmark !== null && isLandmark(sheet, plugs, landmark));
  const unusable = 'A landmark is a plug or a corner that looks unlike the tubes next to it.';
  const valid = checkEvery === null ? INCOMPLETE : { checkEvery, landmark };
  return (
    <SettingsDialog title="Position checks" settings={isUsable ? valid : unusable}>
      <p>
        A sheet looks the same one pitch further on, except at a plug or a corner. The run goes to
        such a landmark at its start, at this interval and at its end, and asks you to confirm it.
      </p>
      <div className="row">
        <RangeField
          label="Tubes between checks"
          range={[1, MAX_TUBES]}
          value={checkEvery}
          onChange={setCheckEvery}
        />
        <TextField
          label="Landmark"
          placeholder="Chosen for you"
          value={text}
          onChange={setText}
          maxLength={60}
        />
      </div>
      <p className="muted">
        {!isUsable && `${unusable} `}
        {suggested.length > 0
          ? `Good landmarks on this sheet: ${suggested.join(', ')}.`
          : 'This sheet has no landmark yet. Mark its plugs.'}
      </p>
    </SettingsDialog>
  );
}
