import { formatJointValue } from '../arm/arm';
import { jobArmDescription, type Job } from '../job/job';
import type { MotionIntent } from '../pendant/intents';

const PROGRAM_ACTIONS = {
  run: 'Run the program',
  step: 'Run one step',
  return: 'Return to the program’s path',
};

/** A press in the operator's words: "Jog Elbow +", "Go to P2 in a straight line". */
export function describePress(intent: MotionIntent, job: Job): string {
  switch (intent.kind) {
    case 'joint': {
      const joint = jobArmDescription(job).joints[intent.joint];
      const step = intent.step === undefined ? '' : formatJointValue(joint, intent.step);
      if (intent.purpose === 'find-switch') return `Find the home switch of ${joint.name}`;
      return `${intent.purpose ? 'Try' : 'Jog'} ${joint.name} ${sign(intent.direction)}${step}`;
    }
    case 'cartesian': {
      const turns = intent.axis.startsWith('r');
      const type = turns ? 'revolute' : 'prismatic';
      const step = intent.step === undefined ? '' : formatJointValue({ type }, intent.step);
      const userFrame = job.frames.find(({ id }) => id === job.activeFrame)?.name ?? 'base';
      const axis = intent.axis.slice(-1).toUpperCase();
      const frame = intent.frame === 'user' ? userFrame : intent.frame;
      return `${turns ? 'Turn about' : 'Jog along'} ${frame} ${axis} ${sign(intent.direction)}${step}`;
    }
    case 'elbow':
      return `Swing the elbow ${sign(intent.direction)}`;
    case 'go-to': {
      const { target } = intent;
      const waypoint =
        target.kind === 'waypoint' && job.waypoints.find(({ id }) => id === target.id);
      const given = target.kind === 'pose' ? 'a given pose' : 'given joint positions';
      const byMethod = ` by ${job.method?.id ?? 'the saved method'}`;
      const path = { joint: '', straight: ' in a straight line', method: byMethod }[intent.path];
      return `Go to ${waypoint ? waypoint.name : given}${path}`;
    }
    case 'freedrive':
      return 'Guide by hand';
    case 'inspect':
      return 'Run the inspection';
    case 'go-to-tube':
      return intent.tube === null ? 'Draw the probe back' : `Go to tube ${intent.tube}`;
    case 'program':
      return PROGRAM_ACTIONS[intent.action];
  }
}

function sign(direction: 1 | -1): string {
  return direction > 0 ? '+' : '−';
}
