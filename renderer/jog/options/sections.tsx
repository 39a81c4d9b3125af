import { Lock, LockOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { TASK_KINDS, type Task } from '../../../core/arm/task';
import { hasSpareJoints } from '../../../core/handling/elbow';
import { PREFERENCES, YIELDS } from '../../../core/handling/handling';
import { holdingAtMost } from '../../../core/handling/holds';
import { lockableAxes, locksTurning } from '../../../core/handling/locks';
import { STOP_FEELS } from '../../../core/limits/stop-feel';
import { DEGREE } from '../../../core/math/units';
import { MAX_YIELD_ANGLE, type JogOptions } from '../../../core/pendant/jog-options';
import { useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { Segmented } from '../../parts/segmented';
import { hostTask } from '../../worker/driven-task';
import './options.css';
import {
  FEEL_WORDS,
  formatDegrees,
  heldTask,
  HOLD_WORDS,
  isYieldOverruled,
  PREFERENCE_WORDS,
  YIELD_WORDS,
  type ChoiceWords,
} from './words';

const YIELD_ANGLES = [0, 0.5 * DEGREE, DEGREE, 2 * DEGREE, 3 * DEGREE, MAX_YIELD_ANGLE].map(
  (value) => ({ value, label: value === 0 ? 'Never' : formatDegrees(value) }),
);

const OVERRULED = 'A locked axis overrules this. Unlock it for this to apply.';

interface OptionsProps {
  options: JogOptions;
  onChange: (options: JogOptions) => void;
}

interface SectionProps {
  task: Task;
  options: JogOptions;
  change: (part: Partial<JogOptions>) => void;
}

/** Every jog option that this arm has a use for. */
export function OptionSections({ options, onChange }: OptionsProps): ReactNode {
  const task = useHost(hostTask);
  const change = (part: Partial<JogOptions>): void => onChange({ ...options, ...part });
  const props = { task, options, change };
  return (
    <div className="option-sections">
      {task.kind !== 'position' && (
        <div>
          <HoldAndYields {...props} />
          <WristTilt {...props} />
          <StopFeel {...props} />
        </div>
      )}
      <div>
        <Locks {...props} />
        <SpareJoints {...props} />
      </div>
      {task.kind === 'position' && <StopFeel {...props} />}
    </div>
  );
}

function HoldAndYields({ task, options, change }: SectionProps): ReactNode {
  const hold = holdingAtMost(task, options.hold ?? task.kind).kind;
  return (
    <>
      <Choice
        title="A jog holds"
        values={TASK_KINDS.slice(TASK_KINDS.indexOf(task.kind))}
        words={HOLD_WORDS}
        value={hold}
        note={hold !== task.kind && locksTurning(options) ? OVERRULED : null}
        onChange={(chosen) => change({ hold: chosen })}
      />
      <Choice
        title="What yields first"
        values={YIELDS.filter((yields) => yields !== 'roll' || task.kind === 'pose')}
        words={YIELD_WORDS}
        value={options.yields ?? 'nothing'}
        note={isYieldOverruled(options) ? OVERRULED : null}
        onChange={(yields) => change({ yields })}
      />
    </>
  );
}

function WristTilt({ options, change }: SectionProps): ReactNode {
  const title = 'Tilt to pass a wrist singularity';
  return (
    <Section
      title={title}
      effect="With a little tilt, the wrist goes straight through instead of swinging half a turn."
      note={options.yieldAngle > 0 && locksTurning(options) ? OVERRULED : null}
    >
      <Segmented
        label={title}
        options={YIELD_ANGLES}
        value={options.yieldAngle}
        onChange={(yieldAngle) => change({ yieldAngle })}
      />
    </Section>
  );
}

function StopFeel({ options, change }: SectionProps): ReactNode {
  return (
    <Choice
      title="Stop feel"
      values={STOP_FEELS}
      words={FEEL_WORDS}
      value={options.stopFeel}
      onChange={(stopFeel) => change({ stopFeel })}
    />
  );
}

function Locks({ task, options, change }: SectionProps): ReactNode {
  return (
    <>
      <Section
        title="Lock axes of the base frame"
        effect="The tool does not move on a locked axis, in whichever frame it is jogged."
      >
        <LockButtons
          all={lockableAxes(task).map((axis) => ({ value: axis, name: axis.toUpperCase() }))}
          locked={options.lockedAxes ?? []}
          onChange={(lockedAxes) => change({ lockedAxes })}
        />
      </Section>
      <Section
        title="Lock joints"
        effect="A locked joint stays still. No program or inspection runs while anything is locked."
      >
        <LockButtons
          all={task.arm.joints.map(({ name }, value) => ({ value, name }))}
          locked={options.lockedJoints ?? []}
          onChange={(lockedJoints) => change({ lockedJoints })}
        />
      </Section>
    </>
  );
}

function SpareJoints({ task, options, change }: SectionProps): ReactNode {
  if (!hasSpareJoints(holdingAtMost(task, 'position'))) return null;
  const note = `The ${task.arm.name} has none to spare until a jog holds less than it does now.`;
  return (
    <Choice
      title="Use spare joints to"
      values={PREFERENCES}
      words={PREFERENCE_WORDS}
      value={options.prefer ?? 'least-motion'}
      note={hasSpareJoints(heldTask(task, options)) ? null : note}
      onChange={(prefer) => change({ prefer })}
    />
  );
}

interface ChoiceProps<Value extends string> {
  title: string;
  values: readonly Value[];
  words: Record<Value, ChoiceWords>;
  value: Value;
  note?: string | null;
  onChange: (value: Value) => void;
}

function Choice<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { title, values, words, value, note, onChange } = props;
  const options = values.map((each) => ({ value: each, label: words[each].label }));
  return (
    <Section title={title} effect={words[value].effect} note={note}>
      <Segmented label={title} options={options} value={value} onChange={onChange} />
    </Section>
  );
}

/** A `note` says why the choice has no effect at present, and takes the place of its effect. */
function Section(props: {
  title: string;
  effect: string;
  note?: string | null;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="option-section">
      <h3>{props.title}</h3>
      {props.children}
      <p className="muted" data-note={Boolean(props.note)}>
        {props.note ?? props.effect}
      </p>
    </section>
  );
}

function LockButtons<Value>(props: {
  all: { value: Value; name: string }[];
  locked: readonly Value[];
  onChange: (locked: Value[]) => void;
}): ReactNode {
  const { all, locked, onChange } = props;
  const toggle = (chosen: Value): void =>
    onChange(
      all
        .map(({ value }) => value)
        .filter((value) => locked.includes(value) !== (value === chosen)),
    );
  return (
    <div className="lock-buttons" data-short={all.every(({ name }) => name.length <= 2)}>
      {all.map(({ value, name }) => (
        <Button
          key={name}
          icon={locked.includes(value) ? Lock : LockOpen}
          aria-label={`Lock ${name}`}
          aria-pressed={locked.includes(value)}
          onClick={() => toggle(value)}
        >
          <span className="clipped">{name}</span>
        </Button>
      ))}
    </div>
  );
}
