import { Matrix } from 'ml-matrix';

/** The product M·v. It allocates, so it is not for the control tick. */
export function times(matrix: Matrix, vector: number[]): number[] {
  return matrix.mmul(Matrix.columnVector(vector)).to1DArray();
}
