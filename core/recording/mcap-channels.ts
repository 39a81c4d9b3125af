import { FrameTransforms, Log, PoseInFrame, SceneUpdate } from '@foxglove/schemas/jsonschema';
import type { Arm } from '../arm/arm';
import { linkPoses, toolPose } from '../arm/kinematics';
import { composePoses, identityPose, invertPose, type Pose } from '../math/pose';
import { rotationToVector } from '../math/rotation';
import { norm, type Numbers } from '../math/vector';
import type { LogEvent, Topic } from './events';
import type { Recording } from './recording';

export interface Stamp {
  sec: number;
  nsec: number;
}

const numbers = (description: string): object => ({
  type: 'array',
  items: { type: 'number' },
  description,
});

const TICK_SCHEMA = {
  title: 'jogline.Tick',
  description: 'One control tick. Lists have a value per joint, in radians or metres.',
  type: 'object',
  properties: {
    press: { type: 'string', description: 'What was held. Empty if nothing was.' },
    held: { type: 'boolean' },
    pace: { type: 'number', description: 'The share of full speed that was asked for.' },
    enabled: { type: 'boolean' },
    feedback_age: { type: 'number', description: 'Seconds since the arm last reported.' },
    setpoint: numbers('Empty while the arm was not enabled.'),
    measured: numbers('Empty if the arm reported no number for some joint.'),
    following_error: numbers('Setpoint minus measured. Empty if either is.'),
  },
};

/** Foxglove and Lichtblick know a schema by its name, which is its title. */
export const CHANNELS = {
  '/tick': TICK_SCHEMA,
  '/events': Log,
  '/tf': FrameTransforms,
  '/arm': SceneUpdate,
  '/tool/measured': PoseInFrame,
  '/tool/setpoint': PoseInFrame,
};

export type ChannelName = keyof typeof CHANNELS;

const BASE = 'base';
const TOOL = 'tool';
const linkFrame = (index: number): string => (index < 0 ? BASE : `link_${index + 1}`);

const LEVEL = { info: 2, warning: 3, error: 4 };
const LEVELS: Partial<Record<Topic, number>> = {
  fault: LEVEL.error,
  stop: LEVEL.warning,
  warning: LEVEL.warning,
  notice: LEVEL.warning,
};

export function tickMessage(recording: Recording, row: number): object {
  const setpoint = recording.joints('setpoint', row);
  const measured = recording.joints('measured', row);
  const press = recording.pressName(row);
  return {
    press: press ?? '',
    held: press !== null,
    pace: recording.pace(row),
    enabled: setpoint !== null,
    feedback_age: recording.feedbackAge(row),
    setpoint: setpoint ?? [],
    measured: measured ?? [],
    following_error: setpoint && measured ? setpoint.map((value, i) => value - measured[i]) : [],
  };
}

export function logMessage({ topic, text }: LogEvent, timestamp: Stamp): object {
  const level = LEVELS[topic] ?? LEVEL.info;
  return { timestamp, level, message: text, name: topic, file: '', line: 0 };
}

export function toolMessage(arm: Arm, joints: Numbers, timestamp: Stamp): object {
  return { timestamp, frame_id: BASE, pose: poseOf(toolPose(arm, joints)) };
}

/** Each link in the one before it, from the base to the tool. */
export function transformsMessage(arm: Arm, joints: Numbers, timestamp: Stamp): object {
  const poses = [identityPose(), ...linkPoses(arm, joints), toolPose(arm, joints)];
  const transforms = poses.slice(1).map((pose, i) => {
    const { position, orientation } = poseOf(composePoses(invertPose(poses[i]), pose));
    return {
      timestamp,
      parent_frame_id: linkFrame(i - 1),
      child_frame_id: i < arm.links.length ? linkFrame(i) : TOOL,
      translation: position,
      rotation: orientation,
    };
  });
  return { transforms };
}

/** The arm as a ball at each joint and a bar to the next. They follow their frames, so it is sent once. */
export function skeletonMessage(arm: Arm, timestamp: Stamp): object {
  const ends = [...arm.links.map(({ origin }) => origin), composePoses(arm.flange, arm.tool)];
  const thickness = ends.reduce((sum, { position }) => sum + norm(position), 0) / 50;
  const pose = poseOf(identityPose());
  const color = { r: 0.42, g: 0.6, b: 0.86, a: 1 };
  const entities = ends.map(({ position }, i) => ({
    timestamp,
    frame_id: linkFrame(i - 1),
    id: linkFrame(i - 1),
    lifetime: { sec: 0, nsec: 0 },
    frame_locked: true,
    spheres: [{ pose, size: xyz([2 * thickness, 2 * thickness, 2 * thickness]), color }],
    lines: [
      {
        type: 0,
        pose,
        thickness,
        scale_invariant: false,
        points: [xyz([0, 0, 0]), xyz(position)],
        color,
        colors: [],
        indices: [],
      },
    ],
    metadata: [],
    arrows: [],
    cubes: [],
    cylinders: [],
    triangles: [],
    texts: [],
    models: [],
  }));
  return { deletions: [], entities };
}

function xyz([x, y, z]: Numbers): { x: number; y: number; z: number } {
  return { x, y, z };
}

function poseOf({ position, rotation }: Pose): { position: object; orientation: object } {
  const turn = rotationToVector(rotation);
  const angle = norm(turn);
  const factor = angle > 0 ? Math.sin(angle / 2) / angle : 0;
  const orientation = { ...xyz(turn.map((value) => factor * value)), w: Math.cos(angle / 2) };
  return { position: xyz(position), orientation };
}
