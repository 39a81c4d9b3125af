import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import type { Numbers } from '../../math/vector';
import { times } from './matrix-product';
import { WeightedInverse } from './weighted-inverse';

/** One period of an arm M·q̈ + n = τ, with a task ẋ = J·q̇. */
interface DynamicStep {
  jacobian: Matrix;
  mass: Matrix;
  /** n, at the present joints and the last period's speeds. */
  bias: Numbers;
  /** The wanted ẋ. */
  twist: Numbers;
  lastSpeeds: Numbers;
  period: number;
}

// Flacco and De Luca's torque-optimal laws. They are for simulation, as arms carry no dynamic model.

/** (27): the joint speeds whose torque has the least τᵀM⁻²τ. */
export function leastTorqueSpeeds(step: DynamicStep): number[] {
  return nearestThatMoves(step.jacobian, step.twist, coasting(step));
}

/**
 * (32): those whose torque is nearest `nullTorque` in the norm of M⁻¹, which is the dynamically
 * consistent choice. With τ_N = −M·q̇/T this is (35), which has no memory.
 */
export function consistentSpeeds(step: DynamicStep, nullTorque?: Numbers): number[] {
  // With M = L·Lᵀ, the norm of M in q̇ is the plain one in Lᵀ·q̇.
  const root = new CholeskyDecomposition(step.mass).lowerTriangularMatrix.transpose();
  const back = inverse(root);
  const preferred = times(root, coasting(step, nullTorque));
  return times(back, nearestThatMoves(step.jacobian.mmul(back), step.twist, preferred));
}

/** The speeds that one period under `torque` alone would leave. */
function coasting({ mass, bias, lastSpeeds, period }: DynamicStep, torque?: Numbers): number[] {
  const net = Array.from(bias, (value, i) => (torque?.[i] ?? 0) - value);
  return times(inverse(mass), net).map((rate, i) => lastSpeeds[i] + period * rate);
}

/** (50). */
function nearestThatMoves(jacobian: Matrix, twist: Numbers, preferred: number[]): number[] {
  const solver = new WeightedInverse(jacobian.rows, jacobian.columns);
  solver.jacobian.set(jacobian.to1DArray());
  const speeds = Float64Array.from(preferred);
  solver.decompose().correct(speeds, twist);
  return [...speeds];
}
