export type CauseKind =
  // What the arm cannot do
  | 'joint-limit'
  | 'reach'
  | 'singularity'
  | 'direction'
  | 'zone'
  | 'collision'
  // What the operator or the screen did
  | 'yielding'
  | 'stop-button'
  | 'hold-lost'
  | 'step-cut-short'
  | 'refused'
  // What went wrong
  | 'stale-feedback'
  | 'following-error'
  | 'drive-fault'
  | 'internal';

/** Why the arm stopped or soon will. The message says what happened and what to do about it. */
export interface Cause {
  kind: CauseKind;
  message: string;
  /** The joint to blame, counted from 0. */
  joint?: number;
}
