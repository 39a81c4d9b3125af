import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { composePoses } from '../../../core/math/pose';
import { arm, STEPS, TARGETS } from '../problems';

const INSTALL = 'On Debian: apt-get install g++ libeigen3-dev liborocos-kdl-dev';

/** Compiles the peer into `folder`. Each call of the result times it once, in microseconds. */
export function buildKdl(folder: string) {
  const program = join(folder, 'kdl');
  const flags = ['-std=c++17', '-O3', '-DNDEBUG', '-I/usr/include/eigen3', '-o', program];
  try {
    execFileSync('g++', [...flags, 'test/bench/peers/kdl.cpp', '-lorocos-kdl']);
  } catch (error) {
    throw new Error(`KDL's side of the benchmark did not build. ${INSTALL}`, { cause: error });
  }
  const numbers = ({ position, rotation }) => [...position, ...rotation];
  const frames = [...arm.links.map(({ origin }) => origin), composePoses(arm.flange, arm.tool)];
  const input = [
    arm.joints.length,
    ...frames.flatMap(numbers),
    STEPS.length,
    ...STEPS.flatMap(({ joints, twist }) => [...joints, ...twist]),
    TARGETS.length,
    ...TARGETS.flatMap(({ near, pose }) => [...near, ...numbers(pose)]),
  ].join(' ');
  return () => JSON.parse(execFileSync(program, { input, encoding: 'utf8' }));
}
