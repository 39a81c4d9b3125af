/** Times a step of each hierarchy method, kinematics included. See docs/methods/hierarchies.md. */
import { buildArm } from '../../core/arm/arm';
import { builtInArm } from '../../core/arm/built-in';
import { Kinematics } from '../../core/arm/kinematics';
import { defaultTask } from '../../core/arm/task';
import { chooseMethod } from '../../core/solvers/registry';

const PERIOD = 0.004;
const STEPS = 2000;
const STRETCH = 100;
const ROUNDS = 40;

const task = defaultTask(buildArm(builtInArm('ur5e')));
const kinematics = new Kinematics(task.arm);

/** A smooth closed path, on which each joint swings at up to `share` of its top speed. */
function inputsAlongPath(share: number) {
  return Array.from({ length: STEPS }, (_, step) => {
    const phase = (joint: number) => (2 * Math.PI * step) / STEPS + joint;
    const joints = Float64Array.from(task.arm.home, (home, i) => home + 0.6 * Math.sin(phase(i)));
    const speeds = joints.map((__, i) => share * task.arm.joints[i].maxSpeed * Math.cos(phase(i)));
    const jacobian = new Float64Array(36);
    task.writeJacobian(kinematics.update(joints), jacobian, 6);
    const twist = joints.map((__, row) =>
      speeds.reduce((sum, speed, i) => sum + jacobian[6 * row + i] * speed, 0),
    );
    const [error, lowest, highest] = [0, -Infinity, Infinity].map((v) => joints.map(() => v));
    return { joints, speeds, kinematics, twist, error, lowest, highest, period: PERIOD };
  });
}

/** In microseconds. Each stretch of the path counts at its fastest, when it was disturbed least. */
function timeStep(id: string, inputs: ReturnType<typeof inputsAlongPath>) {
  const solver = chooseMethod(task, id).createSolver();
  const speeds = new Float64Array(6);
  const fastest = new Float64Array(STEPS / STRETCH).fill(Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (let stretch = 0; stretch < fastest.length; stretch++) {
      const start = performance.now();
      for (let step = stretch * STRETCH; step < (stretch + 1) * STRETCH; step++) {
        kinematics.update(inputs[step].joints);
        solver.step(inputs[step], speeds);
      }
      fastest[stretch] = Math.min(fastest[stretch], performance.now() - start);
    }
  }
  return (1000 * fastest.reduce((sum, time) => sum + time)) / STEPS;
}

console.log(`µs per step on a UR5e`);
const paths = [0.5, 1.01, 1.5].map(inputsAlongPath);
for (const id of ['lexls', 'cascade', 'weighted-qp']) {
  const [free, some, always] = paths.map((inputs) => timeStep(id, inputs).toFixed(2));
  console.log(`${id}: no bound met ${free}, half the time ${some}, always ${always}`);
}
