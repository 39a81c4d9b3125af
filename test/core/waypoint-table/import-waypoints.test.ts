import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { builtInArm } from '../../../core/arm/built-in';
import { toolPose } from '../../../core/arm/kinematics';
import { stepTable, waypointTable } from '../../../core/export/tables';
import { finish } from '../../../core/generators';
import { InputError } from '../../../core/input-error';
import { applyEdit } from '../../../core/job/edits';
import { exampleJob } from '../../../core/job/examples';
import { jobArm, jobFor, newJob } from '../../../core/job/job';
import { DEGREE } from '../../../core/math/units';
import { readTable } from '../../../core/tables/read-table';
import { importWaypoints } from '../../../core/waypoint-table/import-waypoints';
import { refusal, utf8 } from '../tables/files';

const UR = newJob('ur5e');
const TLM = newJob('tlm');
const JOINTS = [0.3, -1.3, 1.4, -1.2, -1.1, 0.4];

const imported = async (text: string, job = UR, answers = {}) =>
  finish(importWaypoints(await readTable(utf8(text), answers), job));
const added = (job, { waypoints }) =>
  applyEdit(job, { kind: 'import-waypoints', waypoints }, []).job;
const near = (values, digits = 6) => Array.from(values, (value) => expect.closeTo(value, digits));

describe('a table of joints', () => {
  it.each([
    'Name,q0 (rad),q1 (rad),q2 (rad),q3 (rad),q4 (rad),q5 (rad)',
    'Point,A1 [rad],A2 [rad],A3 [rad],A4 [rad],A5 [rad],A6 [rad]',
    'Name,Base rad,Shoulder rad,Elbow rad,Wrist 1 rad,Wrist 2 rad,Wrist 3 rad',
    'id,shoulder_pan_joint,shoulder_lift_joint,elbow_joint,wrist_1_joint,wrist_2_joint,wrist_3_joint',
  ])('is read under %s', async (header) => {
    const { waypoints } = await imported(`${header}\nP,${JOINTS.join()}`, UR, { angleUnit: 'rad' });
    expect(waypoints).toEqual([{ name: 'P', joints: JOINTS, tool: 't1', frame: null }]);
  });

  it('names what has no name, keeps a name on one line, and warns of a repeated one', async () => {
    const table = 'Name,J1°,J2°\n,10,0\nP1,20,0\n"A\nB",30,0\nP1,40,0';
    const { waypoints, warnings } = await imported(table, TLM);
    expect(waypoints.map(({ name }) => name)).toEqual(['P2', 'P1', 'A B', 'P1']);
    expect(warnings).toEqual([expect.stringMatching(/^Row 5: "P1" is the name of another/)]);
  });

  it('warns of degrees that look like radians, and of poses that disagree', async () => {
    const { warnings } = await imported('J1°,J2°,X (m),Y (m),Z (m)\n1.57,0,0,0,0.23', TLM);
    expect(warnings).toEqual([
      expect.stringMatching(/larger than 1.57°/),
      expect.stringMatching(/^The joints were used. In row 2 they put the tool 420.0 mm/),
    ]);
  });
});

describe('a table of poses', () => {
  const { position, rotation } = toolPose(jobArm(UR), JOINTS);
  const [xAxis, yAxis, zAxis] = [0, 1, 2].map(
    (i) => new Vector3(rotation[i], rotation[3 + i], rotation[6 + i]),
  );
  const matrix = new Matrix4().makeBasis(xAxis, yAxis, zAxis);
  const { w, x, y, z } = new Quaternion().setFromRotationMatrix(matrix);
  const euler = (order) => new Euler().setFromRotationMatrix(matrix, order).toArray().slice(0, 3);
  const vector = new Vector3(x, y, z).setLength(2 * Math.acos(w)).toArray();
  const zyz = [Math.atan2(zAxis.y, zAxis.x), Math.acos(zAxis.z), Math.atan2(yAxis.z, -xAxis.z)];
  const zxz = [zyz[0] + Math.PI / 2, zyz[1], zyz[2] - Math.PI / 2];
  const table = (titles: string, values) =>
    `X (m),Y (m),Z (m),${titles}\n${[...position, ...values].join()}`;

  it.each([
    ['Roll,Pitch,Yaw', undefined, euler('ZYX')],
    ['W,P,R', undefined, euler('ZYX')],
    ['Qx,Qy,Qz,Qw', undefined, [x, y, z, w]],
    ['Qw,Qx,Qy,Qz', undefined, [-w, -x, -y, -z]],
    ['R11,R12,R13,R21,R22,R23,R31,R32,R33', undefined, rotation],
    ['Rx,Ry,Rz', 'vector', vector],
    ['Rx,Ry,Rz', 'rpy', euler('ZYX')],
    ['Rx,Ry,Rz', 'xyz', euler('XYZ')],
    ['A,B,C', 'zyx', euler('ZYX').toReversed()],
    ['A,B,C', 'zyz', zyz],
    ['A,B,C', 'zxz', zxz],
  ])('is read under %s as %s', async (titles, answer, values) => {
    const answers = { angleUnit: 'rad', rotation: answer };
    const { waypoints } = await imported(table(titles, values), UR, answers);
    expect(waypoints[0].joints).toEqual(near(JOINTS));
  });

  it.each(['Rx,Ry,Rz', 'A,B,C'])('asks what %s are', async (titles) => {
    const error = await refusal(() => imported(table(titles, vector), UR, { angleUnit: 'rad' }));
    expect(error.question.key).toBe('rotation');
  });

  it('warns of degrees that look like radians', async () => {
    const { warnings } = await imported(table('Roll°,Pitch°,Yaw°', [3.14, 0, 1.57]));
    expect(warnings).toEqual([expect.stringMatching(/larger than 3.14°/)]);
  });

  it('keeps turning the wrist from row to row, past half a turn', async () => {
    const rows = [90, 0, -90, -180].map((yaw) => `-450,-100,300,180,0,${yaw}`);
    const { waypoints } = await imported(['X mm,Y mm,Z mm,Roll°,Pitch°,Yaw°', ...rows].join('\n'));
    const turns = waypoints.map(({ joints }) => (joints[5] - waypoints[0].joints[5]) / DEGREE);
    expect(turns).toEqual(near([0, 90, 180, 270]));
  });

  it('is in the frame and of the tool that a row names', async () => {
    const { job } = exampleJob('glue-bead');
    const taught = job.waypoints.find(({ frame }) => frame !== null);
    const names = [job.tools, job.frames].map(
      (items) => items.find(({ id }) => id === taught.tool || id === taught.frame).name,
    );
    const cells = [...names, ...taught.pose.position, ...taught.pose.rotation];
    const header = 'Tool,Frame,X (m),Y (m),Z (m),R11,R12,R13,R21,R22,R23,R31,R32,R33';
    const made = added(job, await imported(`${header}\n${cells.join()}`, job)).waypoints.at(-1);
    expect(made).toMatchObject({ tool: taught.tool, frame: taught.frame });
    expect(made.pose.position).toEqual(near(taught.pose.position));
  });
});

it.each([
  ['J1°,J2°,J3°\n1,2,3', TLM, /"J3°" is one joint too many/],
  ['J1°,J2°\n1,2', UR, /the header lacks "J3"/],
  ['J1 (rad),J2 (rad)\n0,90', TLM, /^Row 2, column "J2 \(rad\)": .* is out of range/],
  ['X mm,Y mm,Z mm\n400,0,300', UR, /positions but no rotations/],
  ['X m,Y m,Z m\n0.3,0,0.23\n300,0,230', TLM, /^Row 3: .*out of reach/],
  ['X m,Y m,Z m,Frame\n0.3,0,0.23,Jig', TLM, /^Row 2, .*no frame "Jig"/],
  ['X m,Y m,Z m,Qw,Qx,Qy,Qz\n0.4,0,0.3,1,1,0,0', UR, /^Row 2: the quaternion’s length is 1.414/],
  ['X m,Y m,Z m,Roll rad,Pitch rad,Yaw rad\n0.4,0,0.3,180,0,0', UR, /more than a full turn/],
  ['X m,Y m,Z m,q1,q2,q3,q4\n0.4,0,0.3,0,1,0,0', UR, /If they are a quaternion/],
  [`J1°,J2°${'\n10,20'.repeat(5001)}`, TLM, /more than 5000 waypoints/],
])('refuses table %#', async (text, job, message) => {
  const error = await refusal(() => imported(text, job));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

describe('what Jogline exports', () => {
  const places = (waypoints) =>
    waypoints.map(({ name, joints, tool, frame }) => ({ name, joints, tool, frame }));

  it.each(['pick-and-place', 'glue-bead', 'tube-row'])(
    'comes back unchanged from %s',
    async (id) => {
      const { job } = exampleJob(id);
      const exported = waypointTable(job);
      const empty = { ...job, waypoints: [], program: [] };
      const read = await imported(exported, empty);
      expect(read.warnings).toEqual([]);
      expect(read.waypoints).toEqual(places(job.waypoints));
      expect(places(job.waypoints)).toEqual(
        expect.arrayContaining((await imported(stepTable(job), empty)).waypoints),
      );
    },
  );

  it('keeps odd names, and the order of joints whose names are other numbers', async () => {
    const tlm = builtInArm('tlm');
    const joints = tlm.joints.map((joint, i) => ({ ...joint, name: `J${2 - i}` }));
    const empty = jobFor({ ...tlm, id: 'own', family: 'generic', joints });
    const names = ['=1+1', 'Total', 'a;"b",  c', "'007", '-1,5', '管\u00A0🔧', 'Name'];
    const waypoints = names.map((name) => ({
      name,
      joints: [0.1, 1 / 3],
      tool: 't1',
      frame: null,
    }));
    const exported = waypointTable(added(empty, { waypoints }));
    expect((await imported(exported, empty)).waypoints).toEqual(waypoints);
  });
});
