import { expect } from 'vitest';
import { applyEdit, jobEditSchema } from '../../../core/job/edits';
import { newJob, parseJob } from '../../../core/job/job';
import { poseOf, turnOf, vector } from '../teach/truth';

/** By the maker's table, a UR5e's flange is then at STRETCHED, with its z along the base's −y. */
export const ZERO = [0, 0, 0, 0, 0, 0];
export const STRETCHED = [-0.8172, -0.2329, 0.0628];
export const BENT = [0.3, -1.2, 1.4, -1.7, -1.5, 0.2];

/** Its x is the base's y, and its y the base's −x. */
const TABLE = poseOf(vector(-0.5, 0.1, 0.05), turnOf(0, 0, 90));
export const ADD_TABLE = { kind: 'add-frame', name: 'Table', pose: TABLE };
export const RECORD = { kind: 'record' };

export const toolOf = (length: number) => ({ xyz: [0, 0, length], rpy: [0, 0, 0] });
export const ADD_PEN = { kind: 'add-tool', name: 'Pen', offset: toolOf(0.1) };

/** Also checks that each edit leaves the old job alone, and gives one that reads back from a file. */
export function edited(job, edits, joints = ZERO) {
  return edits.reduce((before, edit) => {
    const untouched = structuredClone(before);
    const after = applyEdit(before, jobEditSchema.parse(edit), joints).job;
    expect(before).toEqual(untouched);
    const saved = JSON.parse(JSON.stringify(after));
    expect(parseJob(saved)).toEqual(saved);
    return after;
  }, job);
}

export const taught = (edits, joints = ZERO) => edited(newJob('ur5e'), edits, joints);
