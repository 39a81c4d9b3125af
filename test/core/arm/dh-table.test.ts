import { describe, expect, it } from 'vitest';
import { buildArm } from '../../../core/arm/arm';
import { builtInArm } from '../../../core/arm/built-in';
import { armDescriptionSchema } from '../../../core/arm/description';
import { importDhTable } from '../../../core/arm/dh-table';
import { toolPose } from '../../../core/arm/kinematics';
import { defaultTask } from '../../../core/arm/task';
import { InputError } from '../../../core/input-error';
import { DEGREE } from '../../../core/math/units';
import { Conditioning } from '../../../core/singularity/conditioning';
import { findWorkingPose } from '../../../core/singularity/working-pose';
import { tableKind } from '../../../core/tables/kind';
import { readTable } from '../../../core/tables/read-table';
import { refusal } from '../tables/files';

async function imported(text, answers = {}) {
  const result = importDhTable(await readTable(text), answers);
  expect(armDescriptionSchema.parse(result.description)).toEqual(result.description);
  return result;
}
const arm = async (...args) => (await imported(...args)).description;
const near = (values) => values.map((value) => expect.closeTo(value, 12));

const HEADER = 'a (mm),alpha (deg),d (mm),theta (deg)';
const TWO_LINKS = [
  { a: 0.3, alpha: Math.PI / 2, d: 0.1, theta: 0 },
  { a: 0.2, alpha: 0, d: 0, theta: -Math.PI / 2 },
];

describe('a DH table as datasheets write it', () => {
  it.each([
    `${HEADER}\n300,90,100,0\n200,0,0,-90`,
    'i\tθᵢ\tdᵢ [m]\taᵢ [m]\tαᵢ\n1\tθ₁\t0.1\t0.3\tπ/2\n2\tθ₂ − π/2\t0\t0.2\t0',
    'Link,a_i mm,alpha_i°,d_i mm,theta_i°\nJ1,300,90,100,q1*\nJ2,200,0,0,-90+q2',
    'Link length (cm);Link twist (rad);Link offset (cm);Joint angle (rad)\n30;0,5*pi;10;q1\n20;0;0;q2-pi/2',
    'j,theta,d,a,alpha,offset\n,,m,m,deg,deg\n1,q1,0.1,0.3,90,0\n2,q2,0,0.2,0,-90',
    'a,alpha,d,theta\n300 mm,90°,0.1 m,theta1\n200 mm,0,0,theta2 - 90°',
  ])('reads %j', async (text) => {
    expect((await arm(text)).chain).toEqual({ convention: 'standard-dh', links: TWO_LINKS });
  });

  it('gives the Panda from its modified table, whose last row is the flange', async () => {
    const description = await arm(
      `Joint,a(i−1) (m),d(i) (m),α(i−1) (rad),θ(i) (rad)
      Joint 1,0,0.333,0,θ1
      Joint 2,0,0,−π/2,θ2
      Joint 3,0,0.316,π/2,θ3
      Joint 4,0.0825,0,π/2,θ4
      Joint 5,−0.0825,0.384,−π/2,θ5
      Joint 6,0,0,π/2,θ6
      Joint 7,0.088,0,π/2,θ7
      Flange,0,0.107,0,0`,
    );
    const joints = [0.3, -0.5, 0.7, -1.9, 0.4, 1.2, -0.8];
    const { position, rotation } = toolPose(buildArm(builtInArm('panda')), joints);
    expect(toolPose(buildArm(description), joints)).toEqual({
      position: near(position),
      rotation: near(rotation),
    });
  });

  it('finds a slide by its variable, with limits in a column of two units', async () => {
    const description = await arm(
      `${HEADER},Range (deg or mm),Max speed (°/s; mm/s),Acceleration
      300,0,400,q1,±170,90,200 deg/s²
      250,180,0,q2,+150/-120,120,2 rad/s^2
      0,0,d3+50,0,0 to 200,500,1 m/s2`,
    );
    expect(description.joints).toEqual(
      [
        ['Joint 1', 'revolute', -170 * DEGREE, 170 * DEGREE, 90 * DEGREE, 200 * DEGREE],
        ['Joint 2', 'revolute', -120 * DEGREE, 150 * DEGREE, 120 * DEGREE, 2],
        ['Joint 3', 'prismatic', 0, 0.2, 0.5, 1],
      ].map(([name, type, min, max, maxSpeed, maxAcceleration]) => {
        return { name, type, min, max, maxSpeed, maxAcceleration };
      }),
    );
    expect(description.unconfirmed).toBeUndefined();
    // A SCARA: the slide points down from a height of 400 mm.
    const { position } = toolPose(buildArm(description), [0, Math.PI / 2, 0.1]);
    expect(position).toEqual(near([0.3, 0.25, 0.25]));
  });

  it('records each limit that is missing or zero, and no other', async () => {
    const description = await arm(
      `Type,${HEADER},Min (deg),Max (deg),Speed (rpm),Accel (deg/s²)
      R,300,0,0,0,-90,90,10,100
      R,200,0,0,0,0,0,,100
      continuous,100,0,0,0,,,10,0`,
    );
    expect(description.unconfirmed).toEqual([
      { joint: 1, limit: 'range' },
      { joint: 1, limit: 'maxSpeed' },
      { joint: 2, limit: 'maxAcceleration' },
    ]);
    expect(description.joints[0].maxSpeed).toBeCloseTo(60 * DEGREE, 12);
    expect(description.joints[2]).toMatchObject({ type: 'endless', min: null, max: null });
  });
});

describe('the home of a DH arm', () => {
  it.each(['ur5e', 'panda', 'tlm'])('is inside the limits and not singular on the %s', (id) => {
    const description = { ...builtInArm(id), family: 'generic' };
    const built = buildArm(description);
    const home = findWorkingPose(built);
    const conditioning = new Conditioning(defaultTask(built));
    expect(conditioning.update(home.map(() => 0)).clearance).toBeLessThan(1e-6);
    expect(conditioning.update(home).clearance).toBeGreaterThan(2);
    expect(built.joints.filter(({ min, max }, i) => home[i] <= min || home[i] >= max)).toEqual([]);
    expect(toolPose(built, home).position[2]).toBeGreaterThan(0.2);
  });
});

it('warns of a DH table whose degrees look like radians', async () => {
  const { warnings } = await imported(`${HEADER}\n300,1.5708,100,0\n200,0,0,0`);
  expect(warnings).toContainEqual(expect.stringMatching(/larger than 1.57°. If they are radians/));
});

it('refuses a DH table with a reversed joint', async () => {
  const text = `${HEADER},Sign\n300,90,100,0,+1\n200,0,0,0,-1`;
  await expect(arm(text)).rejects.toThrow(/^Row 3, column "Sign": .*not "-1"/);
});

describe('a modified table that starts as a standard one would', () => {
  const table = `${HEADER}\n300,90,100,0`;

  it.each(['Modified', 'Convention,modified'])('is known under the title %s', async (title) => {
    expect((await arm(`${title}\n${table}`)).chain.convention).toBe('modified-dh');
  });

  it.each([
    [table, 'picker_mdh'],
    [`Parameters, as modified in 1986\n${table}`, ''],
    [`${HEADER},Convention\n300,90,100,0,modified`, ''],
  ])('is asked about at a hint: %j %s', async (text, name) => {
    expect((await refusal(() => arm(text, { name }))).question.key).toBe('convention');
  });
});

describe('the convention', () => {
  const EITHER = `${HEADER}\n0,0,100,0\n200,90,0,0`;
  const convention = async (...args) => (await arm(...args)).chain.convention;

  it.each(['', 'Last modified in May, standard model\n'])(
    'is asked for under %j',
    async (title) => {
      expect((await refusal(() => arm(title + EITHER))).question.key).toBe('convention');
      expect(await convention(title + EITHER, { convention: 'modified' })).toBe('modified-dh');
    },
  );

  it.each([
    ['Modified DH parameters', 'modified-dh'],
    ['Denavit–Hartenberg parameters (Craig)', 'modified-dh'],
    ['DH parameters (classic)', 'standard-dh'],
    ['Convention: standard', 'standard-dh'],
  ])('is taken from the title %j', async (title, expected) => {
    expect(await convention(`${title}\n${EITHER}`)).toBe(expected);
  });

  it('is standard, with a warning, if the first row is no modified one; an answer wins', async () => {
    const text = `${HEADER}\n0,90,100,0\n200,0,0,0`;
    expect((await imported(text)).warnings.join()).toMatch(/Read as standard DH/);
    expect(await convention(text, { convention: 'modified' })).toBe('modified-dh');
  });
});

describe('a DH table that cannot be read for certain', () => {
  it('asks for each unit, which then serves speeds too', async () => {
    const text = 'a,alpha,d,theta,Speed\n300,90,100,0,30\n200,0,0,-90,30';
    expect((await refusal(() => arm(text))).question.key).toBe('unit');
    expect((await refusal(() => arm(text, { unit: 'mm' }))).question.key).toBe('angleUnit');
    const { chain, joints } = await arm(text, { unit: 'mm', angleUnit: 'deg' });
    expect([chain.links, joints[0].maxSpeed]).toEqual([TWO_LINKS, 30 * DEGREE]);
  });

  it.each([
    [`${HEADER}\nL1,90,0,0`, /Row 2, column "a \(mm\)": "L1" is not a number/],
    [`${HEADER}\n300,90,d1,0`, /Row 2, column "d \(mm\)": "d1" is not a number/],
    [`${HEADER}\n300,90,d1,q1`, /"d1" is not a number/],
    [`${HEADER}\n300,90,0,-q1`, /"-q1" is not a number/],
    [`${HEADER}\n300,90,0,q1+q2`, /"\+q2" is not a number/],
    [`${HEADER}\n300,pi/2,0,0`, /the cell is in rad, but its column in deg/],
    [`${HEADER}\n"1,234",90,0,0`, /"1,234" could be 1234 or 1.234/],
    [`${HEADER}\n0.425,90,0.16,0`, /only 0.45 mm long/],
    ['a (m),alpha (deg),d (m)\n425,90,0', /longer than 20 m/],
    ['a (m),alpha (rad),d (m)\n0.4,90,0', /more than a full turn/],
    [`${HEADER}\n0,0,100,0\n300,90,0,q1`, /Row 2 is no joint/],
    [`Joint,${HEADER}\n1,300,0,0,0\n3,300,0,0,0\n2,300,0,0,0`, /Row 3.*joint 3 is out of turn/],
    [`Joint,${HEADER}\nElbow,300,0,0,0\nElbow,300,0,0,0`, /Row 3.*used twice/],
    [`Type,${HEADER}\nball,300,0,0,0`, /"ball" is no type of joint/],
    [`Type,${HEADER},Min (deg),Max (deg)\nP,300,0,0,0,0,200`, /deg is no unit of length/],
    [`${HEADER},Min (deg),Max (deg)\n300,0,0,0,90,-90`, /not below the Max/],
    [`${HEADER},Min (deg),Max (deg)\n300,0,0,0,,90`, /needs a Min and a Max/],
    [`${HEADER},Range (deg)\n300,0,0,0,340`, /"340" is no range/],
    [`${HEADER},Speed (rad/s)\n300,0,0,0,180`, /beyond what a joint can do/],
    ['r (mm),alpha (deg),d (mm)\n300,0,0', /the header lacks "a"/],
    ['Standard DH\na_{i-1} [m],alpha_{i-1} [deg],d [m]\n0,0,1', /The title says standard DH/],
  ])('refuses %j', async (text, message) => {
    const error = await refusal(() => arm(text));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

it.each([
  ['dh', `Joint,${HEADER}`],
  ['waypoints', 'Name,J1,J2,J3'],
  ['waypoints', 'Name;Base (deg);Shoulder (deg)'],
  ['waypoints', 'Name,X,Y,Z,Rx,Ry,Rz'],
  ['tubes', 'Row,Column,X,Y'],
  ['tubes', 'Tube ID,X,Y,Z'],
  ['unknown', 'Item,Price'],
])('knows a table of %s by the header %j', async (kind, header) => {
  expect(tableKind(await readTable(`${header}\n1,2`), buildArm(builtInArm('ur5e')))).toBe(kind);
});
