import { readFileSync } from 'node:fs';
import { Euler, Matrix4 } from 'three';
import { expect, it } from 'vitest';
import { buildArm } from '../../core/arm/arm';
import { builtInArm } from '../../core/arm/built-in';
import { linkPoses, toolPose } from '../../core/arm/kinematics';
import { armFromCalibrationFile } from '../../core/arm/ur-calibration-file';
import { distance } from '../../core/math/vector';
import { poseMatrix } from '../../renderer/scene/arm-model';
import { runJogline } from '../support/jogline-process';
import { scratchFile } from '../support/scratch';
import { describeWithShared, sharedPath } from '../support/shared';

const read = (name: string) => readFileSync(sharedPath(`hardware/ur-data/${name}.yaml`), 'utf8');
const factory = () => read('calibration/ur5e_factory_calibration');

describeWithShared('a UR’s calibration file', () => {
  it('gives the flange that its figures give, on frames that are near the nominal ones', () => {
    const description = armFromCalibrationFile(factory().replaceAll('\n', '\r\n'));
    const arm = buildArm(description);
    const joints = [0.3, -1.1, 2, 0.7, -2.4, 1.9];
    const figures = [...factory().matchAll(/^ {4}\w+: (\S+)/gm)].map((match) => Number(match[1]));
    const expected = new Matrix4();
    joints.forEach((angle, i) => {
      const [x, y, z, roll, pitch, yaw] = figures.slice(6 * i);
      const origin = new Matrix4().makeRotationFromEuler(new Euler(roll, pitch, yaw, 'ZYX'));
      expected.multiply(origin.setPosition(x, y, z)).multiply(new Matrix4().makeRotationZ(angle));
    });
    expect(description.id).toBe('ur5e');
    expect(distance(poseMatrix(toolPose(arm, joints)).elements, expected.elements)).toBeLessThan(
      1e-12,
    );
    const nominal = linkPoses(buildArm(builtInArm('ur5e')), joints);
    const gaps = linkPoses(arm, joints).map(({ position }, i) =>
      distance(position, nominal[i].position),
    );
    expect(Math.max(...gaps)).toBeLessThan(0.004);
  });

  it('is an arm on the command line', async () => {
    const joints = [0.3, -1.1, 2, 0.7, -2.4, 1.9];
    const path = scratchFile('robot.yaml', Buffer.from(`\uFEFF${factory()}`, 'utf16le'));
    const { records } = await runJogline(['fk', path], JSON.stringify({ joints }));
    expect(records).toMatchObject([toolPose(buildArm(armFromCalibrationFile(factory())), joints)]);
  });

  it.each(['ur5e', 'ur10e'])('with the nominal figures is the %s as it ships', (id) => {
    const text = read(`${id}/default_kinematics`);
    expect(armFromCalibrationFile(text)).toBe(builtInArm(id));
    expect(armFromCalibrationFile(text.replaceAll('\n', '\r'))).toBe(builtInArm(id));
  });

  it.each([
    ['a decimal comma', (text) => text.replace('0.1627', '0,1627'), /shoulder\.z: needs a number/],
    ['millimetres', (text) => text.replace('0.1627', '162.7'), /no built-in UR/],
    ['its end cut off', (text) => text.split('  wrist_3')[0], /wrist_3: is missing/],
    ['a tab', (text) => text.replace('  forearm', '\tforearm'), /not valid YAML.*line \d+/],
    ['joint limits instead', () => read('ur5e/joint_limits'), /no UR calibration/],
  ])('is refused with %s', (_, spoil, message) => {
    expect(() => armFromCalibrationFile(spoil(factory()))).toThrow(message);
  });
});
