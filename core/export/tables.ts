import { findById, jobArm, type Job, type Waypoint } from '../job/job';
import type { MoveStep, Step } from '../job/steps';
import { poseToVector } from '../math/pose';
import type { Flow } from '../program/flow';
import { formatCsv, type Cell } from './csv';
import { Places } from './places';
import { soundFlow } from './sound-flow';

// Both tables are in metres and radians, since a conversion would not come back to the last digit.

const POSE_HEADERS = [
  'X in base (m)',
  'Y in base (m)',
  'Z in base (m)',
  'Rotation vector X (rad)',
  'Rotation vector Y (rad)',
  'Rotation vector Z (rad)',
];

const SETTING_HEADERS = [
  'Waypoint',
  'Via',
  'Joint speed (share of top speed)',
  'Tool speed (m/s)',
  'Blend (m)',
  'Timing',
  'Wait (s)',
  'Input',
  'Output',
  'Level',
  'Message',
  'Repeat from step',
  'Passes',
] as const;

const VIA_HEADERS = ['Via X in base (m)', 'Via Y in base (m)', 'Via Z in base (m)'];

type Settings = Partial<Record<(typeof SETTING_HEADERS)[number], Cell>>;

/** A row for each waypoint, whether or not the program uses it. */
export function waypointTable(job: Job): string {
  const places = new Places(job);
  const rows = job.waypoints.map((waypoint, i) => [
    waypoint.name,
    ...placeCells(places, waypoint, `Waypoint ${i + 1}`),
  ]);
  return formatCsv([['Name', ...placeHeaders(job)], ...rows]);
}

/** A row for each step, numbered as on the screen. A disabled step has its settings but no place. */
export function stepTable(job: Job): string {
  const flow = soundFlow(job.program);
  const places = new Places(job);
  const header = ['Step', 'Kind', 'Enabled', ...SETTING_HEADERS];
  header.push(...placeHeaders(job), ...VIA_HEADERS);
  const rows = job.program.map((step, i) => {
    const settings = settingsOf(step, places, flow);
    const cells = [
      i + 1,
      step.kind,
      step.disabled ? 'no' : 'yes',
      ...SETTING_HEADERS.map((name) => settings[name] ?? null),
      ...('waypoint' in step && !step.disabled ? moveCells(places, step, `Step ${i + 1}`) : []),
    ];
    return header.map((_, column) => cells.at(column) ?? null);
  });
  return formatCsv([header, ...rows]);
}

function settingsOf(step: Step, places: Places, flow: Flow): Settings {
  const move = ({ waypoint, blend }: MoveStep): Settings => {
    return { Waypoint: places.waypoint(waypoint).name, 'Blend (m)': blend };
  };
  switch (step.kind) {
    case 'joint':
      return {
        ...move(step),
        'Joint speed (share of top speed)': step.speed,
        Timing: step.timing ?? 's-curve',
      };
    case 'line':
      return { ...move(step), 'Tool speed (m/s)': step.speed };
    case 'arc':
      return { ...move(step), 'Tool speed (m/s)': step.speed, Via: places.waypoint(step.via).name };
    case 'wait-time':
      return { 'Wait (s)': step.seconds };
    case 'wait-input':
      return { Input: step.input, Level: step.on ? 'on' : 'off' };
    case 'wait-operator':
      return { Message: step.message };
    case 'set-output':
      return { Output: step.output, Level: step.on ? 'on' : 'off' };
    case 'repeat':
      return {
        'Repeat from step': (flow.indexOf(step.from) ?? 0) + 1,
        Passes: step.times ?? 'endless',
      };
  }
}

function moveCells(places: Places, step: MoveStep, where: string): Cell[] {
  const waypoint = places.waypoint(step.waypoint);
  const via = step.kind === 'arc' ? places.poseOfTool(waypoint.tool, step.via, where).position : [];
  return [...placeCells(places, waypoint, where), ...via];
}

function placeHeaders(job: Job): string[] {
  const joints = jobArm(job).joints.map(
    ({ type }, i) => `J${i + 1} (${type === 'prismatic' ? 'm' : 'rad'})`,
  );
  return [...joints, 'Tool', 'Frame', ...POSE_HEADERS];
}

function placeCells(places: Places, waypoint: Waypoint, where: string): Cell[] {
  const { joints, pose } = places.target(waypoint.id, where);
  const { frame } = waypoint;
  const frameName = frame === null ? null : findById(places.job.frames, frame, 'frame').name;
  return [...joints, places.toolName(waypoint), frameName, ...poseToVector(pose)];
}
