import { FileBox, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { DescribedButton } from '../parts/button';
import { Dialog, openDialog } from '../parts/dialog';
import { openDhEditor } from './dh/dh-dialog';
import './import-arm.css';
import { openUrdfImport } from './urdf/urdf-dialog';

const WAYS = [
  {
    name: 'URDF or xacro',
    note: 'The maker’s ROS description, with its meshes if you have them.',
    icon: FileBox,
    open: () => openUrdfImport([]),
  },
  {
    name: 'DH table',
    note: 'From a data sheet: typed, pasted, or in a CSV or Excel file.',
    icon: Table2,
    open: () => openDhEditor(null),
  },
];

export function openAddArm(): void {
  openDialog(
    <Dialog key="add-arm" title="Add your own arm" className="add-arm">
      <Ways />
    </Dialog>,
  );
}

function Ways(): ReactNode {
  return (
    <div className="stack">
      <p className="muted">
        You will see the arm before anything changes. It is then kept in a new job, which needs none
        of its files again.
      </p>
      {WAYS.map(({ name, note, icon, open }) => (
        <DescribedButton key={name} icon={icon} description={note} onClick={open}>
          {name}
        </DescribedButton>
      ))}
    </div>
  );
}
