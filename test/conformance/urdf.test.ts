import { describe, expect, it } from 'vitest';
import { buildArm } from '../../core/arm/arm';
import { builtInArm } from '../../core/arm/built-in';
import { Kinematics } from '../../core/arm/kinematics';
import { defaultTask } from '../../core/arm/task';
import { nearestContact } from '../../core/collision/pairs';
import { finish } from '../../core/generators';
import { jobArm, parseJob } from '../../core/job/job';
import { ownArm } from '../../core/job/own-arm';
import { seededRandom } from '../../core/math/random';
import { distance } from '../../core/math/vector';
import { SingularityMonitor } from '../../core/singularity/monitor';
import { importUrdf } from '../../core/urdf/import-urdf';
import { diskFiles, sourcePath } from '../../electron/cli/disk-files';
import { jobWithArm } from '../../electron/host/own-arm';
import { dressArm } from '../../renderer/import-arm/meshes/dress-arm';
import { deviation, hold, limitUse, toolJog } from '../core/motion/trace';
import { describeWithShared, readSharedJson, sharedPath } from '../support/shared';

const read = (path, options?) =>
  importUrdf(diskFiles(), sourcePath(sharedPath(`robots/${path}`)), options);

/** As the pendant takes it: with its capsules, in a job that has been saved and opened. */
function jobOf({ description, shapes }) {
  const dressed = finish(dressArm(description, shapes, diskFiles()));
  return { ...dressed, job: parseJob(JSON.parse(JSON.stringify(jobWithArm(dressed.description)))) };
}

function numbersOf(arm, joints) {
  const { pose, jacobian } = new Kinematics(arm).update(joints);
  return [...pose.position, ...pose.rotation, ...jacobian];
}

const largestDifference = (ours, theirs) =>
  Math.max(...ours.map((value, i) => Math.abs(value - theirs[i])));

function expectToJog(arm) {
  const task = defaultTask(arm);
  expect(new SingularityMonitor(task).update(arm.home).report()).toBeNull();
  for (const sign of [1, -1]) {
    for (const axis of [0, 1, 2]) {
      const twist = [0, 0, 0, 0, 0, 0].with(axis, 0.05 * sign);
      const run = hold(task, arm.home, toolJog(twist, 0.02), {}, 0.02);
      expect(distance(run.first.position, run.last.position)).toBeCloseTo(0.02, 6);
      expect(deviation(run.lines, twist).position).toBeLessThan(1e-4);
      expect(limitUse(run).acceleration).toBeLessThan(1 + 1e-6);
    }
    arm.joints.forEach((_, joint) => {
      const { last } = hold(
        task,
        arm.home,
        { kind: 'joint-jog', joint, speed: 0.3 * sign, step: 0.1 },
        {},
        0.02,
      );
      expect(last.joints[joint] - arm.home[joint]).toBeCloseTo(0.1 * sign, 9);
    });
  }
}

describeWithShared('vendors’ robot descriptions', () => {
  describe.each(['ur5_robot', 'panda', 'kinova', 'so101_new_calib'])('%s.urdf', (name) => {
    it('has the poses and Jacobians that Orocos KDL computes, to 1e-9', () => {
      const { base, tip, joints, samples } = readSharedJson(`robots/expected/${name}.json`);
      const arm = buildArm(read(`urdf/${name}.urdf`, { base, tip }).description);
      expect(arm.joints.map((joint) => joint.name)).toEqual(joints);
      expect(samples).toHaveLength(20);
      for (const sample of samples) {
        const theirs = [sample.position, sample.rotation, sample.jacobian].flat(2);
        expect(largestDifference(numbersOf(arm, sample.joints), theirs)).toBeLessThan(1e-9);
      }
    });

    it('finds that chain by itself, and jogs every way from its home', () => {
      const { base, tip } = readSharedJson(`robots/expected/${name}.json`);
      const imported = read(`urdf/${name}.urdf`);
      // A UR's poses are given in its controller's frame, which is half a turn from base_link.
      expect(imported).toMatchObject({
        base: name === 'ur5_robot' ? 'base' : base,
        tip,
        warnings: [],
      });
      const { job } = jobOf(imported);
      expect(ownArm(job)).not.toBeNull();
      expectToJog(jobArm(job));
    });
  });

  describe('Universal Robots’ xacro', () => {
    const XACRO = 'ur_description/urdf/ur.urdf.xacro';
    const args = { name: 'ur', ur_type: 'ur5e' };

    it('is the built-in UR5e, in its controller’s frame and with its limits', () => {
      const [imported, builtIn] = [read(XACRO, { args }).description, builtInArm('ur5e')].map(
        (one) => buildArm(one),
      );
      const random = seededRandom(1);
      for (let sample = 0; sample < 100; sample++) {
        const joints = builtIn.joints.map(() => 6 * random() - 3);
        expect(
          largestDifference(numbersOf(imported, joints), numbersOf(builtIn, joints)),
        ).toBeLessThan(1e-9);
      }
      const limits = ({ joints }) =>
        joints.flatMap(({ min, max, maxSpeed }) => [min, max, maxSpeed]);
      expect(largestDifference(limits(imported), limits(builtIn))).toBeLessThan(1e-12);
    });

    it('is fitted with capsules that let it jog, and that meet when the elbow folds', () => {
      const { job, problems } = jobOf(read(XACRO, { args }));
      expect(problems.map(({ reason }) => reason)).toEqual(Array(5).fill(null));
      const arm = jobArm(job);
      expectToJog(arm);
      expect(nearestContact(arm, [0, -1.57, 3.1, 0, 0, 0]).room).toBeLessThan(0);
    });

    it('asks which model it is', () => {
      expect(() => read(XACRO)).toThrow(/"ur_type" is "ur5x". There are files for "ur5e"/);
    });
  });

  it('gives the Panda a home from which its elbow can swing', () => {
    const arm = buildArm(read('urdf/panda.urdf').description);
    const swing = { kind: 'elbow-jog', speed: 0.3, step: 0.1 };
    const { last } = hold(defaultTask(arm), arm.home, swing, {}, 0.02);
    expect(distance(last.joints, arm.home)).toBeGreaterThan(0.09);
  });

  it('refuses the URDF that has no links', () => {
    expect(() => read('urdf/no_links.urdf')).toThrow(
      /no_links.urdf: line 6: The robot has no links. Choose/,
    );
  });
});
