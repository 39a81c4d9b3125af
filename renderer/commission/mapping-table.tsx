import type { ReactNode } from 'react';
import type { OpenBus } from '../../core/commissioning/messages';
import { NumberField } from '../parts/number-field';
import { aboveZero, jointUnit } from '../parts/numbers';
import { Segmented } from '../parts/segmented';
import { withDrive, type Draft, type JointDraft } from './draft';

const DIRECTIONS = [
  { value: 1, label: 'Normal' },
  { value: -1, label: 'Reversed' },
] as const;

interface MappingTableProps {
  open: OpenBus;
  draft: Draft;
  onChange: (draft: Draft) => void;
}

export function MappingTable({ open, draft, onChange }: MappingTableProps): ReactNode {
  const { arm } = draft;
  const slides = arm.joints.some(({ type }) => type === 'prismatic');

  const row = (joint: JointDraft, index: number): ReactNode => {
    const { name } = arm.joints[index];
    const change = (changed: Partial<JointDraft>): void => {
      const joints = draft.joints.map((old) => (old === joint ? { ...old, ...changed } : old));
      onChange({ ...draft, joints });
    };
    return (
      <tr key={name}>
        <th scope="row">{name}</th>
        <td>
          <select
            className="field"
            aria-label={`${name} drive`}
            value={joint.base?.drive ?? ''}
            onChange={({ target }) => onChange(withDrive(draft, open, index, target.value))}
          >
            {!joint.base && <option value="">None</option>}
            {open.drives.map(({ id }) => (
              <option key={id} value={id}>
                Drive {id}
              </option>
            ))}
          </select>
        </td>
        <td className="unitless">
          <NumberField
            label={`${name} counts per turn`}
            unit={{ symbol: '', size: 1 }}
            value={joint.countsPerTurn}
            check={aboveZero}
            onChange={(countsPerTurn) => change({ countsPerTurn })}
          />
        </td>
        <td>
          <NumberField
            label={`${name} gearing`}
            unit={{ symbol: ': 1', size: 1 }}
            value={joint.gearing}
            check={aboveZero}
            onChange={(gearing) => change({ gearing })}
          />
        </td>
        {slides && (
          <td>
            {joint.lead !== undefined && (
              <NumberField
                label={`${name} travel per turn`}
                unit={jointUnit(arm.joints[index])}
                value={joint.lead}
                check={aboveZero}
                onChange={(lead) => change({ lead })}
              />
            )}
          </td>
        )}
        <td>
          <Segmented
            label={`${name} direction`}
            options={DIRECTIONS}
            value={joint.direction}
            onChange={(direction) => change({ direction })}
          />
        </td>
      </tr>
    );
  };

  return (
    <table className="limits mapping">
      <thead className="caption">
        <tr>
          <th scope="col">Joint</th>
          <th scope="col">Drive</th>
          <th scope="col">Counts per turn</th>
          <th scope="col">Gearing</th>
          {slides && <th scope="col">Travel per turn</th>}
          <th scope="col">Direction</th>
        </tr>
      </thead>
      <tbody>{draft.joints.map(row)}</tbody>
    </table>
  );
}
