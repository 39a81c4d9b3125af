import { Crosshair, Pencil, Plus, Power, Trash2 } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { DEFAULT_TOOL_RADIUS } from '../../core/collision/body';
import { DEFAULT_MARGIN, LARGEST_MARGIN, type Zone } from '../../core/collision/keep-out';
import type { JobEdit } from '../../core/job/edits';
import { jobTool } from '../../core/job/job';
import { series } from '../../core/job/series';
import { MILLIMETRE } from '../../core/math/units';
import { run } from '../host/client';
import { whyNotAtRest, whyNoTeaching } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { Button } from '../parts/button';
import { allNumbers, formatFixed } from '../parts/numbers';
import { Segmented } from '../parts/segmented';
import { Viewport } from '../scene/viewport';
import { Card } from '../setup/card';
import { whyNoApply } from '../setup/drafts';
import { hostTask } from '../worker/driven-task';
import { COORDINATE, Fields, lengthWithin } from './fields';
import { facingOf, formOf, newForm, sideOf, SMALLEST, type Typed, type ZoneForm } from './form';
import { Room } from './room';
import { useZoneView } from './store';
import { ZoneEditor } from './zone-editor';
import { DragChoice, ZoneHandles } from './zone-handles';
import './zones.css';

const ON_OR_OFF = [
  { value: false, label: 'Off' },
  { value: true, label: 'On' },
];
const CLEARANCES = [lengthWithin(0, LARGEST_MARGIN), lengthWithin(SMALLEST, 1)];

const edit = (change: JobEdit): void => void run({ type: 'edit-job', edit: change });

export function ZonesPage(): ReactNode {
  const form = useZoneView((view) => view.form);
  const { job } = useHost((host) => host.job);
  const { floor, margin = DEFAULT_MARGIN } = job.keepOut ?? {};
  const { id, radius = DEFAULT_TOOL_RADIUS } = jobTool(job);
  // A key starts a form afresh when what it edits changes beneath it, as by undo.
  return (
    <>
      <div className="setup-column">
        {form ? (
          <ZoneEditor form={form} />
        ) : (
          <>
            <ZonesCard />
            <FloorCard key={`floor ${floor}`} floor={floor} />
            <ArmCard key={`${margin} ${id} ${radius}`} saved={[margin, radius]} tool={id} />
          </>
        )}
      </div>
      <div className="panel setup-view">
        <Viewport Layer={ZoneHandles}>
          <DragChoice />
        </Viewport>
      </div>
    </>
  );
}

function blankForm(): ZoneForm {
  const host = hostNow();
  const names = host.job.job.keepOut?.zones?.map(({ name }) => name) ?? [];
  return newForm(series('Zone ', names)(), host.state.pose.position, hostTask(host).size);
}

function ZonesCard(): ReactNode {
  const zones = useHost(({ job }) => job.job.keepOut?.zones) ?? [];
  const whyNot = useHost(whyNotAtRest);
  return (
    <Card
      title="Zones"
      note="The whole arm brakes before a zone, on its line."
      actions={
        <Button
          look="primary"
          icon={Plus}
          unavailable={whyNot}
          onClick={() => useZoneView.setState({ form: blankForm() })}
        >
          Add a zone
        </Button>
      }
    >
      {zones.length > 0 && (
        <ul className="entries" aria-label="Zones">
          {zones.map((zone) => (
            <ZoneEntry key={zone.name} zone={zone} whyNot={whyNot} />
          ))}
        </ul>
      )}
    </Card>
  );
}

function ZoneEntry({ zone, whyNot }: { zone: Zone; whyNot: string | null }): ReactNode {
  const { name, off } = zone;
  const actions = [
    {
      verb: off ? 'Turn on' : 'Turn off',
      icon: Power,
      onClick: () =>
        edit({ kind: 'set-zone', name, zone: { ...zone, off: off ? undefined : true } }),
    },
    {
      verb: 'Edit',
      icon: Pencil,
      onClick: () => useZoneView.setState({ form: formOf(zone, blankForm()) }),
    },
    { verb: 'Delete', icon: Trash2, onClick: () => edit({ kind: 'delete-zone', name }) },
  ];
  return (
    <li className="row zone-entry" data-off={Boolean(off)}>
      <div className="grow">
        <strong className="clipped">{name}</strong>
        <span className="caption clipped">
          {off && 'Off · '}
          {summary(zone)}
        </span>
      </div>
      <div className="icon-tools entry-actions">
        {actions.map(({ verb, ...button }) => (
          <Button
            key={verb}
            {...button}
            look="quiet"
            aria-label={`${verb} ${name}`}
            unavailable={whyNot}
          >
            {verb}
          </Button>
        ))}
      </div>
    </li>
  );
}

function summary(zone: Zone): string {
  const list = (values: number[], between = ', '): string =>
    values.map((value) => formatFixed(value / MILLIMETRE, 0)).join(between);
  switch (zone.shape) {
    case 'box':
      return `Box of ${list(zone.size, ' × ')} mm at ${list(zone.centre)}`;
    case 'sphere':
      return `Sphere of radius ${list([zone.radius])} mm at ${list(zone.centre)}`;
    case 'plane': {
      const side = sideOf(facingOf(zone.normal));
      return `Wall through ${list(zone.point)} mm${side ? ` · free side: ${side.label}` : ''}`;
    }
  }
}

function FloorCard({ floor }: { floor: number | undefined }): ReactNode {
  const whyNot = useHost(whyNotAtRest);
  const whyNoTool = useHost(whyNoTeaching);
  const [typed, setTyped] = useState<Typed>([floor ?? 0]);
  const [height] = typed;
  const draft = height === (floor ?? 0) ? null : height;
  const trial = useMemo(() => (draft === null ? null : { floor: draft }), [draft]);
  useEffect(() => {
    useZoneView.setState({ floor: draft });
    return () => useZoneView.setState({ floor: null });
  }, [draft]);

  return (
    <Card
      title="Floor"
      note={
        floor === undefined
          ? 'None is set: the arm may go below its base.'
          : 'The arm stays above it.'
      }
      actions={
        floor !== undefined && (
          <Button icon={Trash2} unavailable={whyNot} onClick={() => edit({ kind: 'set-floor' })}>
            Remove floor
          </Button>
        )
      }
    >
      <Fields names={['Floor height']} quantity={COORDINATE} values={typed} onChange={setTyped}>
        <Button
          icon={Crosshair}
          unavailable={whyNoTool}
          onClick={() => setTyped([hostNow().state.pose.position[2]])}
        >
          At the tool
        </Button>
        <Button
          unavailable={whyNot ?? whyNoApply(typed, [floor ?? NaN])}
          onClick={() => height !== null && edit({ kind: 'set-floor', height })}
        >
          Set floor
        </Button>
      </Fields>
      {trial && <Room keepOut={trial} />}
    </Card>
  );
}

function ArmCard({ saved, tool }: { saved: number[]; tool: string }): ReactNode {
  const whyNot = useHost(whyNotAtRest);
  const { parts, keepOut } = useHost((host) => host.arm);
  const [typed, setTyped] = useState<Typed>(saved);
  const apply = (): void => {
    if (!allNumbers(typed)) return;
    edit({ kind: 'set-clearance', margin: typed[0], tool, toolRadius: typed[1] });
  };
  return (
    <>
      <Card title="Clearance" note="The arm keeps the margin from zones and the floor.">
        <Fields
          names={['Margin', 'Active tool’s radius']}
          quantity={CLEARANCES}
          values={typed}
          onChange={setTyped}
        >
          <Button unavailable={whyNot ?? whyNoApply(typed, saved)} onClick={apply}>
            Set clearance
          </Button>
        </Fields>
      </Card>
      <Card
        title="Self-collision"
        note={
          parts
            ? 'Stops the arm and its tool before they run into the arm.'
            : 'Not checked: this arm’s description does not give its shape.'
        }
        actions={
          parts && (
            <Segmented
              label="Self-collision"
              options={ON_OR_OFF}
              value={keepOut?.selfCollision ?? false}
              onChange={(on) => edit({ kind: 'set-self-collision', on })}
            />
          )
        }
      />
    </>
  );
}
