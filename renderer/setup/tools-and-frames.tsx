import { Crosshair, Keyboard, Pencil, Trash2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { JobEdit } from '../../core/job/edits';
import { whyNoToolTouches } from '../../core/teach/tool-point';
import { run } from '../host/client';
import { whyNotAtRest } from '../host/permissions';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { openDialog } from '../parts/dialog';
import { notify } from '../parts/notices';
import { formatFixed, POSE_FIELDS, poseValues } from '../parts/numbers';
import { Choice } from '../teach/choice';
import { startWizard } from '../teach/wizard';
import { BASE_FRAME_NAME, counted } from '../teach/wording';
import { Card } from './card';
import { FrameDialog } from './frame-dialog';
import { ToolDialog } from './tool-dialog';

const edit = (change: JobEdit): Promise<boolean> => run({ type: 'edit-job', edit: change });

export function ToolsCard(): ReactNode {
  const { tools, activeTool, waypoints } = useHost(({ job }) => job.job);
  const arm = useHost((host) => host.arm);
  const whyNoTouches = useMemo(() => whyNoToolTouches(arm), [arm]);
  return (
    <Card title="Tools" note="The active tool’s tip is what you jog and record.">
      <ul className="entries" aria-label="Tools">
        {tools.map((tool) => (
          <Entry
            key={tool.id}
            group="tool"
            name={tool.name}
            values={[...tool.offset.xyz, ...tool.offset.rpy]}
            users={waypoints.filter((one) => one.tool === tool.id).length}
            active={tool.id === activeTool}
            onChoose={() => void edit({ kind: 'use-tool', id: tool.id })}
          >
            <EntryActions
              name={tool.name}
              whyNoTouches={whyNoTouches}
              onTeach={() => startWizard('tool', tool.id)}
              onEdit={() => openDialog(<ToolDialog tool={tool} />)}
              onDelete={() => void edit({ kind: 'delete-tool', id: tool.id })}
            />
          </Entry>
        ))}
      </ul>
      <AddButtons what="tool" whyNoTouches={whyNoTouches} form={<ToolDialog />} />
      <p className="muted">
        {whyNoTouches ?? 'To teach a tool, touch one fixed point from four or more sides.'}
      </p>
    </Card>
  );
}

export function FramesCard(): ReactNode {
  const { frames, activeFrame, waypoints } = useHost(({ job }) => job.job);
  const usersOf = (id: string | null): number => waypoints.filter((one) => one.frame === id).length;

  const remove = async (id: string): Promise<void> => {
    const users = usersOf(id);
    if ((await edit({ kind: 'delete-frame', id })) && users > 0) {
      notify(`Its ${counted(users, 'waypoint')} stayed in place, in the base frame.`);
    }
  };

  return (
    <Card title="Frames" note="New waypoints are kept in the active frame, and move with it.">
      <ul className="entries" aria-label="Frames">
        <Entry
          group="frame"
          name={BASE_FRAME_NAME}
          values={null}
          users={usersOf(null)}
          active={activeFrame === null}
          onChoose={() => void edit({ kind: 'use-frame', id: null })}
        />
        {frames.map((frame) => (
          <Entry
            key={frame.id}
            group="frame"
            name={frame.name}
            values={poseValues(frame.pose)}
            users={usersOf(frame.id)}
            active={frame.id === activeFrame}
            onChoose={() => void edit({ kind: 'use-frame', id: frame.id })}
          >
            <EntryActions
              name={frame.name}
              whyNoTouches={null}
              onTeach={() => startWizard('frame', frame.id)}
              onEdit={() => openDialog(<FrameDialog frame={frame} />)}
              onDelete={() => void remove(frame.id)}
            />
          </Entry>
        ))}
      </ul>
      <AddButtons what="frame" whyNoTouches={null} form={<FrameDialog />} />
      <p className="muted">
        Give each fixture a frame. If the fixture moves, touch its three points again.
      </p>
    </Card>
  );
}

interface EntryProps {
  group: string;
  name: string;
  /** As POSE_FIELDS; null for the base frame. */
  values: number[] | null;
  /** How many waypoints it has. */
  users: number;
  active: boolean;
  onChoose: () => void;
  children?: ReactNode;
}

function Entry({ group, name, values, users, active, onChoose, children }: EntryProps): ReactNode {
  const figures = values?.map((value, i) => formatFixed(value / POSE_FIELDS[i].unit.size, 1));
  return (
    <li className="row">
      <Choice className="grow" group={group} name={name} checked={active} onChoose={onChoose}>
        <span className="clipped">{name}</span>
        <span className="caption">
          {active && <b>Active · </b>}
          {counted(users, 'waypoint')}
        </span>
        <span className="caption figures clipped">
          {figures
            ? `${figures.slice(0, 3).join(', ')} mm · ${figures.slice(3).join('°, ')}°`
            : 'At the arm’s foot'}
        </span>
      </Choice>
      {children ?? <span className="icon-tools entry-actions" />}
    </li>
  );
}

interface EntryActionsProps {
  name: string;
  whyNoTouches: string | null;
  onTeach: () => void;
  onEdit: () => void;
  onDelete: () => void;
}

function EntryActions(props: EntryActionsProps): ReactNode {
  const whyNot = useHost(whyNotAtRest);
  const actions = [
    { verb: 'Re-teach', icon: Crosshair, onClick: props.onTeach, why: props.whyNoTouches },
    { verb: 'Edit', icon: Pencil, onClick: props.onEdit },
    { verb: 'Delete', icon: Trash2, onClick: props.onDelete },
  ];
  return (
    <div className="icon-tools entry-actions">
      {actions.map(({ verb, why, ...button }) => (
        <Button
          key={verb}
          {...button}
          look="quiet"
          aria-label={`${verb} ${props.name}`}
          unavailable={why ?? whyNot}
        >
          {verb}
        </Button>
      ))}
    </div>
  );
}

interface AddButtonsProps {
  what: 'tool' | 'frame';
  whyNoTouches: string | null;
  form: ReactNode;
}

function AddButtons({ what, whyNoTouches, form }: AddButtonsProps): ReactNode {
  const whyNot = useHost(whyNotAtRest);
  return (
    <div className="row">
      <Button
        look="primary"
        icon={Crosshair}
        unavailable={whyNoTouches ?? whyNot}
        onClick={() => startWizard(what, null)}
      >
        Teach a new {what}
      </Button>
      <Button icon={Keyboard} unavailable={whyNot} onClick={() => openDialog(form)}>
        Type a new {what}
      </Button>
    </div>
  );
}
