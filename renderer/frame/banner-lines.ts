import type { CauseKind } from '../../core/cause';
import { notHomedWords } from '../../core/commissioning/homing';
import type { Host } from '../host/store';
import { lastingLines, pressingLines } from '../ur/banner-lines';

export interface BannerLine {
  tone: 'calm' | 'watching' | 'caution' | 'danger';
  heading: string;
  message: string;
}

/** Stops that are part of ordinary jogging, and so do not earn red. */
const MILD_STOPS: CauseKind[] = ['step-cut-short', 'hold-lost', 'direction', 'refused'];

/** Everything that the banner has to say, the most pressing first. Never empty. */
export function bannerLines(host: Host, onJogScreen = true): BannerLine[] {
  const { link, state, screen, job, arm, connection } = host;
  if (link !== 'up') {
    const message =
      'This screen has lost contact with Jogline and is trying again. Its figures are old, and ' +
      'its STOP may not work: use the emergency stop if the arm is moving.';
    return [{ tone: 'danger', heading: 'No contact', message }];
  }

  const lines: BannerLine[] = [];
  const add = (tone: BannerLine['tone'], heading: string, message: string): void => {
    lines.push({ tone, heading, message });
  };
  const { stop, warning, status } = state;

  for (const line of pressingLines(host)) add(...line);
  if (stop && status === 'fault') add('danger', lines.length > 0 ? 'Was' : 'Fault', stop.message);
  else if (stop)
    add(MILD_STOPS.includes(stop.kind) ? 'caution' : 'danger', 'Stopped', stop.message);
  if (job.saveError !== null) add('danger', 'Not saved', job.saveError);
  const repeatsStop = warning?.kind === stop?.kind && warning?.joint === stop?.joint;
  if (!state.fresh && status !== 'fault') {
    add('danger', 'No position', 'The arm has stopped reporting. Check its cable and power.');
  }
  if (state.unhomed.length > 0) {
    const consequence = 'only slow joint jogs work, with no limits, and nothing can be taught';
    add('caution', 'Home it in Setup', `${notHomedWords(arm, state.unhomed)}, so ${consequence}.`);
  } else if (warning && !repeatsStop) add('caution', 'Warning', warning.message);

  if (state.controller !== screen) {
    const who = state.controller === null ? 'No screen' : 'Another screen';
    add('watching', 'Watching', `${who} has control. STOP works from here too.`);
  } else if (status === 'enabled' && state.speedFraction === 0) {
    add('caution', 'Speed is 0%', 'Raise the speed to move the arm.');
  }
  for (const line of lastingLines(host)) add(...line);
  if (lines.length > 0) return lines;

  if (status !== 'enabled') add('calm', 'Not enabled', 'Press Enable to move the arm.');
  else if (state.mode === 'automatic') {
    if (state.moving)
      add('calm', 'Moving', 'The arm runs by itself. Press Pause or STOP to stop it.');
    else add('calm', 'Automatic', 'Once it is started, the arm runs by itself. Keep clear of it.');
  } else if (state.moving) add('calm', 'Moving', 'Let go to stop.');
  else if (state.inspection.probeIn !== null) {
    const message = 'Jogging is locked, as the arm must not move sideways until the probe is out.';
    add('calm', `Probe in tube ${state.inspection.probeIn}`, message);
  } else {
    const kind = connection.simulated ? 'simulated' : 'real';
    const message = onJogScreen
      ? `Hold a jog button or its key to move the ${kind} arm. Let go to stop.`
      : `The ${kind} arm moves only while you hold a button.`;
    add('calm', 'Ready', message);
  }
  return lines;
}
