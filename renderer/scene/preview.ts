import { useEffect } from 'react';
import { create } from 'zustand';
import type { PathPreview } from '../../core/compare/path-preview';
import type { Pose } from '../../core/math/pose';

/** Joint values are shown as a ghost of the arm, and a pose as a set of axes. */
export interface PreviewTarget {
  joints: readonly number[] | null;
  pose: Pose | null;
}

interface Preview {
  /** The joints that lead out of a singularity. They are shown in place of any other target. */
  wayClear: number[] | null;
  /** A position being typed. While there is one, no waypoint is chosen. */
  typed: PreviewTarget | null;
  /** A waypoint's id, or HOME. */
  chosen: string | null;
  /** While the path chosen is the saved method's: what it does, once that is known. */
  byMethod: { path: PathPreview | null } | null;
  /** Whether the manipulability ellipsoid is shown far from a singularity too. */
  ellipsoid: boolean;
  /** Whether the present screen has the view in which all this is shown. */
  inView: boolean;
}

/** No waypoint has an empty id. */
export const HOME = '';

/** Where the operator means to go, which the 3D view shows before the arm moves. */
export const usePreview = create<Preview>(() => ({
  wayClear: null,
  typed: null,
  chosen: null,
  byMethod: null,
  ellipsoid: false,
  inView: false,
}));

/** Shows a typed position for as long as the caller is on screen. */
export function useTypedPreview(joints: PreviewTarget['joints'], pose: Pose | null): void {
  useEffect(() => {
    usePreview.setState({ typed: { joints, pose }, chosen: null });
    return () => usePreview.setState({ typed: null });
  }, [joints, pose]);
}
