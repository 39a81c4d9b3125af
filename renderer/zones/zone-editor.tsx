import { Crosshair, Expand } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { JobEdit } from '../../core/job/edits';
import { nameSchema } from '../../core/job/job';
import { whyNotAtRest, whyNoTeaching } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { Button } from '../parts/button';
import { Problem } from '../parts/problem';
import { Segmented } from '../parts/segmented';
import { useRequest } from '../parts/use-request';
import { Card } from '../setup/card';
import { ANGLE, COORDINATE, EXTENT, Fields } from './fields';
import { sideOf, SIDES, sizedTo, zoneOf, type ZoneForm } from './form';
import { Room } from './room';
import { useZoneView } from './store';

const SHAPES = [
  { value: 'box', label: 'Box' },
  { value: 'sphere', label: 'Sphere' },
  { value: 'plane', label: 'Wall' },
] as const;
const SIDE_OPTIONS = SIDES.map((side) => ({ value: side, label: side.label }));

const close = (): void => useZoneView.setState({ form: null });

/** Stands in the list's place and not in a dialog, which would hide the preview. */
export function ZoneEditor({ form }: { form: ZoneForm }): ReactNode {
  const zones = useHost(({ job }) => job.job.keepOut?.zones);
  const whyNot = useHost(whyNotAtRest);
  const whyNoTool = useHost(whyNoTeaching);
  const { submit, busy, error } = useRequest();
  const zone = useMemo(() => zoneOf(form), [form]);
  const trial = useMemo(() => zone && { zones: [{ ...zone, off: false }] }, [zone]);
  const change = (part: Partial<ZoneForm>): void =>
    useZoneView.setState({ form: { ...form, ...part } });

  // Undo, or another job, can take away the zone that was being changed.
  const old = zones?.find(({ name }) => name === form.replaces);
  const whyNoZone = zone ? null : 'Correct the marked field first.';
  let whyNoName = form.name.trim() === '' ? 'Type a name.' : null;
  if (zones?.some((one) => one !== old && one.name === form.name.trim())) {
    whyNoName = 'That name is taken. Type another.';
  }
  const save = (): void => {
    if (!zone) return;
    const edit: JobEdit = old
      ? { kind: 'set-zone', name: old.name, zone }
      : { kind: 'add-zone', zone };
    submit({ type: 'edit-job', edit }, close);
  };

  return (
    <Card
      title={old ? `Change the zone ${old.name}` : 'New zone'}
      note="In the base frame. Type, drag its handles, or jog the tool to a corner and come back."
    >
      <div className="zone-heading">
        <label className="labelled">
          <span className="caption">Zone name</span>
          <input
            className="field"
            type="text"
            autoComplete="off"
            maxLength={nameSchema.maxLength ?? undefined}
            value={form.name}
            onFocus={(event) => event.target.select()}
            onChange={(event) => change({ name: event.target.value })}
          />
        </label>
        <Segmented
          label="Shape"
          options={SHAPES}
          value={form.shape}
          onChange={(shape) => change({ shape })}
        />
      </div>
      <ShapeFields form={form} change={change} />
      <div className="row">
        <Button
          icon={Crosshair}
          unavailable={whyNoTool}
          onClick={() => change({ place: hostNow().state.pose.position })}
        >
          {form.shape === 'plane' ? 'Move to the tool' : 'Centre on the tool'}
        </Button>
        {form.shape !== 'plane' && (
          <Button
            icon={Expand}
            title="Moves its surface to the tool point."
            unavailable={whyNoTool ?? whyNoZone}
            onClick={() => zone && change(sizedTo(zone, hostNow().state.pose.position))}
          >
            Size to the tool
          </Button>
        )}
      </div>
      {trial && <Room keepOut={trial} />}
      <Problem message={error} />
      <div className="row zone-actions">
        <Button onClick={close}>Cancel</Button>
        <Button
          look="primary"
          unavailable={whyNot ?? whyNoName ?? whyNoZone ?? (busy ? 'Saving…' : null)}
          onClick={save}
        >
          Save zone
        </Button>
      </div>
    </Card>
  );
}

interface ShapeFieldsProps {
  form: ZoneForm;
  change: (part: Partial<ZoneForm>) => void;
}

function ShapeFields({ form, change }: ShapeFieldsProps): ReactNode {
  const row = (
    key: 'place' | 'size' | 'rpy' | 'radius' | 'facing',
    quantity: typeof ANGLE,
    ...names: string[]
  ): ReactNode => (
    <Fields
      key={key}
      names={names}
      quantity={quantity}
      values={form[key]}
      onChange={(values) => change({ [key]: values })}
    />
  );
  if (form.shape === 'plane') {
    return (
      <>
        {row('place', COORDINATE, 'Through X', 'Through Y', 'Through Z')}
        <div className="labelled">
          <span className="caption">The arm stays on this side</span>
          <Segmented
            label="The arm stays on this side"
            options={SIDE_OPTIONS}
            value={sideOf(form.facing) ?? null}
            onChange={({ facing }) => change({ facing })}
          />
        </div>
        {row('facing', ANGLE, 'Bearing from +X', 'Tilt up')}
      </>
    );
  }
  return [
    row('place', COORDINATE, 'Centre X', 'Centre Y', 'Centre Z'),
    form.shape === 'sphere' && row('radius', EXTENT, 'Radius'),
    form.shape === 'box' && row('size', EXTENT, 'Size X', 'Size Y', 'Size Z'),
    form.shape === 'box' && row('rpy', ANGLE, 'Roll', 'Pitch', 'Yaw'),
  ];
}
