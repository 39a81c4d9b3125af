import { Lock, OctagonAlert, TriangleAlert } from 'lucide-react';
import { useMemo, type CSSProperties, type ReactNode } from 'react';
import { formatJointValue, type Joint } from '../../core/arm/arm';
import { cautionBand, readGauge } from '../../core/limits/gauge';
import { withSoftLimits } from '../../core/limits/soft-limits';
import { useHost } from '../host/store';
import { formatFixed, jointUnit } from '../parts/numbers';
import { gaugeScale, marksInView } from './gauge-scale';
import './gauges.css';
import { useIsJointLocked } from './options/use-options';
import { useSingularAngles } from './singularity/use-singular-angles';
import { shortNames } from './short-names';

const LEVEL_WORDS = { clear: '', caution: 'near', danger: 'at' };

function between(from: number, to: number): CSSProperties {
  return { left: `${100 * Math.min(from, to)}%`, width: `${100 * Math.abs(to - from)}%` };
}

interface JointGaugeProps {
  joint: Joint;
  index: number;
  /** The values of this joint at which the arm is singular, whatever the others do. */
  singularAt?: number[];
}

export function JointGauge({ joint, index, singularAt = [] }: JointGaugeProps): ReactNode {
  const unit = jointUnit(joint);
  const arm = useHost((host) => host.arm);
  const soft = useMemo(() => withSoftLimits(arm).joints[index], [arm, index]);
  const shortName = useMemo(() => shortNames(arm.joints)[index], [arm, index]);
  // Rounded to what is shown, so that a joint at rest is not redrawn for its encoder's noise.
  const shown = useHost(({ state }) => Number(((state.joints[index] ?? 0) / unit.size).toFixed(2)));
  const speed = useHost(({ state }) => state.jointSpeeds[index] ?? 0);

  const homed = useHost(({ state }) => !state.unhomed.includes(index));
  const locked = useIsJointLocked(index) && homed;

  const position = shown * unit.size;
  const { restsAt, side, ...reading } = readGauge(soft, position, speed);
  const level = homed ? reading.level : 'caution';
  const place = gaugeScale(joint, position);
  const band = cautionBand(soft);
  const value = formatFixed(shown, 2) + (unit.symbol === '°' ? '°' : ` ${unit.symbol}`);
  const nearness = level === 'clear' ? '' : `${LEVEL_WORDS[level]} ${side}`;
  const warning = homed ? nearness : 'not homed';
  const note = locked ? 'locked' : warning;
  const bound = (limit: number): number | undefined =>
    Number.isFinite(limit) ? Number((limit / unit.size).toFixed(2)) : undefined;
  const end = (limit: number): string =>
    Number.isFinite(limit) ? formatJointValue(joint, limit) : '∞';
  const singularNote =
    singularAt.length > 0 ? ` The arm is singular at ${singularAt.map(end).join(', ')}.` : '';

  return (
    <div
      className="gauge figures"
      // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- <meter> cannot show these marks
      role="meter"
      aria-label={joint.name}
      aria-valuenow={shown}
      aria-valuemin={bound(joint.min)}
      aria-valuemax={bound(joint.max)}
      aria-valuetext={note === '' ? value : `${value}, ${note}`}
      title={`${joint.name} stops at ${end(soft.min)} and ${end(soft.max)}.${singularNote}`}
      data-level={level}
      data-locked={locked}
    >
      <span className="gauge-name clipped">{shortName}</span>
      <span className="gauge-min">{end(joint.min)}</span>
      <span className="gauge-track">
        <span
          className="gauge-band"
          data-near={side === 'min'}
          style={between(0, place(soft.min + band))}
        />
        <span
          className="gauge-band"
          data-near={side === 'max'}
          style={between(place(soft.max - band), 1)}
        />
        <span className="gauge-beyond" style={between(0, place(soft.min))} />
        <span className="gauge-beyond" style={between(place(soft.max), 1)} />
        <span className="gauge-braking" style={between(place(position), place(restsAt))} />
        {marksInView(joint, position, singularAt).map((mark) => (
          <span key={mark} className="gauge-singular" style={{ left: `${100 * place(mark)}%` }} />
        ))}
        <span className="gauge-needle" style={{ left: `${100 * place(position)}%` }} />
      </span>
      <span className="gauge-max">{end(joint.max)}</span>
      <span className="gauge-note" data-still={speed === 0}>
        {locked && <Lock aria-hidden />}
        {level === 'caution' && homed && !locked && <TriangleAlert aria-hidden />}
        {level === 'danger' && !locked && <OctagonAlert aria-hidden />}
        {speed === 0 && note !== '' ? note : `${formatFixed(speed / unit.size, 1)}${unit.symbol}/s`}
      </span>
      <span className="gauge-value">{value}</span>
    </div>
  );
}

/** About as many as fit the usual column of names. */
const NAME_LETTERS = 10;

/** Every joint's gauge, a line each. */
export function GaugeList(): ReactNode {
  const joints = useHost(({ arm }) => arm.joints);
  const singularAngles = useSingularAngles();
  const slides = joints.some(({ type }) => type === 'prismatic');
  const longest = Math.max(...shortNames(joints).map((name) => name.length));
  return (
    <div className="gauge-list" data-slides={slides} data-long-names={longest > NAME_LETTERS}>
      {joints.map((joint, index) => (
        <JointGauge
          key={joint.name}
          joint={joint}
          index={index}
          singularAt={singularAngles[index]}
        />
      ))}
      <GaugeLegend singularAngles={singularAngles} />
    </div>
  );
}

/** Keeps its height while the marks are being found, so that no button moves under a finger. */
export function GaugeLegend({ singularAngles }: { singularAngles: number[][] }): ReactNode {
  const marked = singularAngles.some((angles) => angles.length > 0);
  return (
    <p className="caption gauge-legend">
      {marked && <span className="gauge-singular" />}
      {marked && 'Singular angle: there the tool loses a direction'}
      {!marked && singularAngles.length > 0 && 'No one joint makes this arm singular by itself'}
    </p>
  );
}
