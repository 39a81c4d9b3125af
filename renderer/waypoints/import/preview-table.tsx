import { memo, type ReactNode } from 'react';
import { jobArm, type Job } from '../../../core/job/job';
import { placeImported } from '../../../core/job/waypoint-edits';
import type { ImportedWaypoints } from '../../../core/waypoint-table/import-waypoints';
import { formatFixed, jointUnit, POSE_FIELDS } from '../../parts/numbers';
import { toolAndFrame } from '../places';

const SHOWN_ROWS = 200;
const POSITION_FIELDS = POSE_FIELDS.slice(0, 3);

interface PreviewTableProps {
  job: Job;
  imported: ImportedWaypoints;
}

/** The waypoints as the job would hold them: their joints, and where those put the tool. */
export const PreviewTable = memo(function PreviewTable(props: PreviewTableProps): ReactNode {
  const { job, imported } = props;
  const shown = placeImported(job, imported.waypoints.slice(0, SHOWN_ROWS));
  const joints = jobArm(job).joints.map((joint) => ({ name: joint.name, unit: jointUnit(joint) }));
  const fields = [...joints, ...POSITION_FIELDS];
  const keptIn = new Set(shown.map((waypoint) => toolAndFrame(job, waypoint)));
  const count = imported.waypoints.length;
  const summary = [
    imported.reading,
    ...(keptIn.size === 1 ? keptIn : []),
    ...(count > SHOWN_ROWS ? [`The first ${SHOWN_ROWS} of ${count} are shown`] : []),
  ];
  return (
    <>
      <p className="muted">{summary.join(' · ')}</p>
      <div className="panel import-preview">
        <table aria-label="Waypoints to add">
          <thead>
            <tr className="caption">
              <th scope="col">Name</th>
              {fields.map(({ name, unit }, i) => (
                <th key={i} scope="col">
                  {name} ({unit.symbol})
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((waypoint) => (
              <tr key={waypoint.id}>
                <th scope="row" title={waypoint.name}>
                  <span className="clipped">{waypoint.name}</span>
                  {keptIn.size > 1 && (
                    <span className="caption clipped">{toolAndFrame(job, waypoint)}</span>
                  )}
                </th>
                {[...waypoint.joints, ...waypoint.pose.position].map((value, i) => (
                  <td key={i}>{formatFixed(value / fields[i].unit.size, 2)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
});
