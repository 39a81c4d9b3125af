/** The default benchmark: Jogline's solvers and tick beside KDL, ml-matrix and quadprog. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { distance } from '../../core/math/vector';
import { garbageOf, percentile, processorTime } from './measures';
import { controlTick, defaultStep, methodStep, poseInverse, TICKS } from './ours';
import { mlMatrixPass, quadprogPass } from './peers/javascript';
import { buildKdl } from './peers/kdl';
import { STEPS, TARGETS } from './problems';

const WARM_UP_ROUNDS = 20;
/** Enough that each pass meets a quiet moment, even on a shared processor. */
const ROUNDS = 81;
/** The most that each may cost, as a share of KDL's time. */
const GOALS = { step: 0.5, hierarchy: 1, tick: 10, ik: 0.1 };

/** Jogline beside its peers. All take turns, so that a busy spell falls on each alike. */
function measureRatios() {
  const passes = {
    step: { pass: defaultStep(), count: STEPS.length },
    hierarchy: { pass: methodStep('lexls'), count: STEPS.length },
    tick: { pass: controlTick(), count: TICKS },
    ik: { pass: poseInverse(), count: TARGETS.length },
    mlMatrix: { pass: mlMatrixPass, count: STEPS.length },
    quadprog: { pass: quadprogPass, count: STEPS.length },
  };
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    for (const name of Object.keys(GOALS)) passes[name].pass();
  }

  const folder = mkdtempSync(join(tmpdir(), 'jogline-bench-'));
  const rounds = [];
  try {
    const runKdl = buildKdl(folder);
    for (let round = 0; round < ROUNDS; round++) {
      const kdl = runKdl();
      const times = Object.entries(passes).map(([name, { pass, count }]) => {
        // As for KDL, the second of two passes counts.
        pass();
        return [name, processorTime(pass) / count];
      });
      rounds.push({ ...Object.fromEntries(times), kdlStep: kdl.step, kdlIk: kdl.ik, kdl });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }

  const { kdl } = rounds[0];
  requireSameAnswers(kdl.lastSpeeds, passes);
  // Whatever else runs on the processor only adds time, so the fastest round is the truest.
  const fastest = (name) => Math.min(...rounds.map((one) => one[name]));
  const peerOf = (name) => (name === 'ik' ? 'kdlIk' : 'kdlStep');
  const byName = (names, read) => Object.fromEntries(names.map((name) => [name, read(name)]));
  const microseconds = byName([...Object.keys(passes), 'kdlStep', 'kdlIk'], fastest);
  const ratios = byName(Object.keys(GOALS), (name) => fastest(name) / fastest(peerOf(name)));
  const medianRatios = byName(Object.keys(GOALS), (name) => {
    const byRound = rounds.map((one) => one[name] / one[peerOf(name)]);
    return percentile(byRound, 0.5);
  });
  const garbageBytes = byName(
    ['step', 'hierarchy', 'tick'],
    (name) => Math.min(...[1, 2, 3].map(() => garbageOf(passes[name].pass))) / passes[name].count,
  );

  const row = (name, time, remark = '') =>
    console.log(`${name.padEnd(12)}${time.toFixed(2).padStart(9)} µs  ${remark}`);
  for (const [name, goal] of Object.entries(GOALS)) {
    const verdict = ratios[name] <= goal ? 'at most' : 'MISSES';
    const garbage = name in garbageBytes ? `, ${garbageBytes[name].toFixed(0)} B of garbage` : '';
    row(
      name,
      microseconds[name],
      `${ratios[name].toPrecision(3)} of KDL's (${verdict} ${goal}), ` +
        `median ${medianRatios[name].toPrecision(3)}${garbage}`,
    );
  }
  row('KDL step', microseconds.kdlStep);
  row(
    'KDL IK',
    microseconds.kdlIk,
    `solves ${kdl.solved} of ${TARGETS.length}; ours ${passes.ik.pass().solved}`,
  );
  row('ml-matrix', microseconds.mlMatrix);
  row('quadprog', microseconds.quadprog);
  const percent = (part, whole) => `${Math.round((100 * part) / whole)}%`;
  const { limited, nearSingular } = passes.step.pass();
  console.log(
    `A limit binds in ${percent(limited, STEPS.length)} of the steps, and a singularity is near in ` +
      `${percent(nearSingular, STEPS.length)}. The arm moves in ${percent(passes.tick.pass().moving, TICKS)} of the ticks.`,
  );
  return { ...ratios, medianRatios, microseconds, garbageBytes };
}

/** No limit binds at the last step, so all must agree there, or they were not given one problem. */
function requireSameAnswers(kdlSpeeds, passes) {
  const answers = {
    step: passes.step.pass().speeds,
    hierarchy: passes.hierarchy.pass().speeds,
    'ml-matrix': mlMatrixPass(),
    quadprog: quadprogPass(),
  };
  for (const [name, speeds] of Object.entries(answers)) {
    const gap = distance(speeds, kdlSpeeds);
    if (!(gap < 1e-6)) throw new Error(`${name} is ${gap} rad/s from KDL's answer.`);
  }
}

const figures = measureRatios();
if (process.env.JOGLINE_BENCH_JSON) console.log(JSON.stringify(figures));
