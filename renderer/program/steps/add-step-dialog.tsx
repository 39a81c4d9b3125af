import type { ReactNode } from 'react';
import type { Step, StepContent } from '../../../core/job/steps';
import { hostNow, useHost } from '../../host/store';
import { DescribedButton } from '../../parts/button';
import { closeDialog, Dialog } from '../../parts/dialog';
import { pickWaypoint } from '../../waypoints/waypoint-picker';
import { insertStep } from '../editing';
import { indexOfId } from '../lookup';
import { indicesOf, insertionPoint } from '../selection';
import { showTab, useProgramView } from '../view';
import { newMove } from './new-steps';
import { STEP_ICONS } from './step-icons';

const KINDS: { kind: Step['kind']; name: string; hint: string }[] = [
  { kind: 'joint', name: 'Joint move', hint: 'The quickest way to a waypoint' },
  { kind: 'wait-time', name: 'Wait a time', hint: 'Stand still for some seconds' },
  { kind: 'line', name: 'Line', hint: 'Straight to a waypoint' },
  { kind: 'wait-input', name: 'Wait for an input', hint: 'Until a signal is on, or off' },
  { kind: 'arc', name: 'Arc', hint: 'Through one waypoint to another' },
  { kind: 'wait-operator', name: 'Wait for the operator', hint: 'Show a message, and stop' },
  { kind: 'repeat', name: 'Repeat', hint: 'Loop the selected steps, or all above' },
  { kind: 'set-output', name: 'Set an output', hint: 'Switch a gripper or a valve' },
];

function add(step: StepContent): void {
  closeDialog();
  showTab('Step');
  void insertStep(step);
}

function begin(kind: Step['kind']): void {
  const { job } = hostNow().job;
  const { ids } = useProgramView.getState().selection;
  const before = insertionPoint(job.program, ids);
  switch (kind) {
    case 'joint':
    case 'line':
      return pickWaypoint('Move to which waypoint?', null, (waypoint) =>
        add({ kind, waypoint, ...newMove(job, kind, before) }),
      );
    case 'arc':
      return pickWaypoint('Pass through which waypoint?', null, (via) =>
        pickWaypoint('End the arc at which waypoint?', null, (waypoint) =>
          add({ kind, via, waypoint, ...newMove(job, kind, before) }),
        ),
      );
    case 'wait-time':
      return add({ kind, seconds: 1 });
    case 'wait-input':
      return add({ kind, input: 0, on: true });
    case 'wait-operator':
      return add({ kind, message: 'Confirm to go on.' });
    case 'set-output':
      return add({ kind, output: 0, on: true });
    case 'repeat': {
      const indices = indicesOf(job.program, ids);
      return add({ kind, from: indices.length > 1 ? job.program[indices[0]].id : null, times: 2 });
    }
  }
}

export function AddStepDialog(): ReactNode {
  const program = useHost(({ job }) => job.job.program);
  const before = useProgramView(({ selection }) => insertionPoint(program, selection.ids));
  const place = before === null ? 'at the end' : `after step ${indexOfId(program, before)}`;
  return (
    <Dialog title={`Add a step ${place}`}>
      <div className="step-kinds">
        {KINDS.map(({ kind, name, hint }) => (
          <DescribedButton
            key={kind}
            icon={STEP_ICONS[kind]}
            description={hint}
            onClick={() => begin(kind)}
          >
            {name}
          </DescribedButton>
        ))}
      </div>
    </Dialog>
  );
}
