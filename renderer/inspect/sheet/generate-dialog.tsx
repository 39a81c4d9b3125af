import { useMemo, useState, type ReactNode } from 'react';
import { MAX_TUBES } from '../../../core/inspection/sheet/description';
import { MILLIMETRE } from '../../../core/math/units';
import { Segmented } from '../../parts/segmented';
import { RangeField } from '../parts';
import { LENGTH } from '../wording';
import { NewSheetDialog, type NewSheet } from './new-sheet-dialog';

const HEXAGON: NewSheet = { sheet: { kind: 'hex547' }, plugs: [] };

const PATTERNS = [
  { value: 'triangular', label: 'Triangular pitch' },
  { value: 'square', label: 'Square pitch' },
] as const;

const SHAPES = [
  { value: 'circle', label: 'Circle' },
  { value: 'rectangle', label: 'Rectangle' },
] as const;

type Measure = 'pitch' | 'diameter' | 'radius' | 'rows' | 'columns';

interface Form extends Record<Measure, number | null> {
  pattern: 'triangular' | 'square';
  shape: 'circle' | 'rectangle';
}

export function HexagonDialog(): ReactNode {
  return (
    <NewSheetDialog title="The built-in tube sheet, hex547" candidate={HEXAGON} missing="">
      <p>The steam generator that the TLM was built for: 547 tubes in 13 rings round a centre.</p>
      <p>
        Tube R4T7 is number 7 of ring 4. Each ring counts from 0, anticlockwise from the right of
        the map.
      </p>
      <p className="muted">
        Its pitch of 32.2 mm and its tubes of 17.2 mm are assumed, as neither is published. If yours
        differ, import your own table.
      </p>
    </NewSheetDialog>
  );
}

function sheetFrom(form: Form): NewSheet | null {
  const { pattern, shape, pitch, diameter, radius, rows, columns } = form;
  const outline =
    shape === 'circle'
      ? radius !== null && { shape, radius }
      : rows !== null && columns !== null && { shape, rows, columns };
  if (pitch === null || diameter === null || !outline) return null;
  return { sheet: { kind: 'grid', pattern, pitch, diameter, outline }, plugs: [] };
}

export function GenerateDialog(): ReactNode {
  const [form, setForm] = useState<Form>({
    pattern: 'triangular',
    shape: 'circle',
    pitch: 25 * MILLIMETRE,
    diameter: 19 * MILLIMETRE,
    radius: 250 * MILLIMETRE,
    rows: 10,
    columns: 12,
  });
  const candidate = useMemo(() => sheetFrom(form), [form]);
  const bind = <Key extends keyof Form>(
    key: Key,
  ): { value: Form[Key]; onChange: (value: Form[Key]) => void } => ({
    value: form[key],
    onChange: (value) => setForm({ ...form, [key]: value }),
  });
  return (
    <NewSheetDialog
      title="Generate a tube sheet"
      candidate={candidate}
      missing="Fill in every field."
    >
      <Segmented label="Pattern" options={PATTERNS} {...bind('pattern')} />
      <div className="row">
        <RangeField label="Pitch" unit={LENGTH} range={[MILLIMETRE, 1]} {...bind('pitch')} />
        <RangeField
          label="Tube diameter"
          unit={LENGTH}
          range={[MILLIMETRE, 1]}
          {...bind('diameter')}
        />
      </div>
      <Segmented label="Outline" options={SHAPES} {...bind('shape')} />
      {form.shape === 'circle' ? (
        <div className="row">
          <RangeField label="Radius" unit={LENGTH} range={[MILLIMETRE, 10]} {...bind('radius')} />
        </div>
      ) : (
        <div className="row">
          <RangeField label="Rows" range={[1, MAX_TUBES]} {...bind('rows')} />
          <RangeField label="Columns" range={[1, MAX_TUBES]} {...bind('columns')} />
        </div>
      )}
    </NewSheetDialog>
  );
}
