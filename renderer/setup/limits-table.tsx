import type { ReactNode } from 'react';
import type { Joint, JointLimits } from '../../core/arm/arm';
import { NumberField } from '../parts/number-field';
import { aboveZero, jointUnit } from '../parts/numbers';
import type { TypedLimits } from './limit-values';
import './setup.css';

/** `unbounded` is what a blank field means on a joint that may turn without end. */
const COLUMNS: { key: keyof JointLimits; name: string; per: string; unbounded?: number }[] = [
  { key: 'min', name: 'Min', per: '', unbounded: -Infinity },
  { key: 'max', name: 'Max', per: '', unbounded: Infinity },
  { key: 'maxSpeed', name: 'Speed', per: '/s' },
  { key: 'maxAcceleration', name: 'Acceleration', per: '/s²' },
];

interface LimitsTableProps {
  joints: readonly Pick<Joint, 'name' | 'type'>[];
  values: TypedLimits[];
  onChange: (values: TypedLimits[]) => void;
  mayBeEndless: (joint: number) => boolean;
  isDefault: (joint: number, key: keyof JointLimits) => boolean;
}

export function LimitsTable(props: LimitsTableProps): ReactNode {
  const { joints, values, onChange, mayBeEndless, isDefault } = props;

  const cell = (
    row: number,
    { key, name, per, unbounded }: (typeof COLUMNS)[number],
  ): ReactNode => {
    const { symbol, size } = jointUnit(joints[row]);
    const mayBeBlank = unbounded !== undefined && mayBeEndless(row);
    return (
      <td key={key} data-default={isDefault(row, key)}>
        <NumberField
          label={`${joints[row].name} ${name.toLowerCase()}`}
          unit={{ symbol: symbol + per, size }}
          value={values[row][key]}
          check={unbounded === undefined ? aboveZero : undefined}
          blank={mayBeBlank ? { value: unbounded, placeholder: 'none' } : undefined}
          onChange={(value) =>
            onChange(values.map((old, i) => (i === row ? { ...old, [key]: value } : old)))
          }
        />
        {isDefault(row, key) && <span className="default-mark">Default</span>}
      </td>
    );
  };

  return (
    <table className="limits" data-long-names={joints.some(({ name }) => name.length > 10)}>
      <thead>
        <tr className="caption">
          <th scope="col">Joint</th>
          {COLUMNS.map(({ name }) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {joints.map(({ name }, row) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            {COLUMNS.map((column) => cell(row, column))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
