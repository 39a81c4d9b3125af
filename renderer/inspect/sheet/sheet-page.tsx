import { Cable, CircleOff, FileUp, Flag, Gauge, Grid3x3, Hexagon, Tags } from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Inspection } from '../../../core/inspection/setup';
import { sheetOf } from '../../../core/inspection/sheet/sheet';
import { useHost } from '../../host/store';
import { ExampleList } from '../../job/examples';
import { Button, DescribedButton } from '../../parts/button';
import { openDialog } from '../../parts/dialog';
import { armEntersTubes, whyNoOtherSheet, whyNoSetup } from '../commands';
import { Figures, GoToStep, Page } from '../parts';
import { useTableDrops } from '../../tables/table-source';
import { useInspectView } from '../view';
import { acquisitionWords, countTubes, formatCount, millimetres } from '../wording';
import { CodesDialog } from './codes-dialog';
import { GenerateDialog, HexagonDialog } from './generate-dialog';
import { openSheetImport } from './import-dialog';
import { AcquisitionDialog, ChecksDialog, MotionDialog } from './settings-dialogs';

export function SheetPage(): ReactNode {
  const inspection = useHost(({ job }) => job.job.inspection);
  const whyNot = useHost(whyNoOtherSheet);
  useTableDrops('page', openSheetImport);
  const source = (icon: LucideIcon, name: string, open: () => void): ReactNode => (
    <Button icon={icon} unavailable={whyNot} onClick={open}>
      {name}
    </Button>
  );
  return (
    <Page
      footer={
        <GoToStep step="Calibrate" unavailable={inspection ? null : 'Choose a tube sheet first.'} />
      }
    >
      <h2>{inspection ? 'Change the tube sheet' : 'Choose a tube sheet'}</h2>
      <div className="row sheet-sources">
        {source(Hexagon, 'Built-in…', () => openDialog(<HexagonDialog />))}
        {source(Grid3x3, 'Generate…', () => openDialog(<GenerateDialog />))}
        {source(FileUp, 'Import…', () => openSheetImport())}
      </div>
      {inspection ? (
        <SheetSetup inspection={inspection} />
      ) : (
        <>
          <p className="muted">A table of tubes can also be dropped or pasted here.</p>
          <h2>Or open an example</h2>
          <ExampleList screen="Inspect" />
        </>
      )}
    </Page>
  );
}

function SheetSetup({ inspection }: { inspection: Inspection }): ReactNode {
  const { plugs, settings } = inspection;
  const sheet = sheetOf(inspection.sheet);
  const whyNot = useHost(whyNoSetup);
  const entersTubes = useHost(armEntersTubes);
  const speed = Math.min(
    settings.speed,
    useHost(({ arm }) => arm.maxToolSpeed),
  );
  const marking = useInspectView(({ markingPlugs }) => markingPlugs);
  const setting = (
    icon: LucideIcon,
    name: string,
    summary: string,
    dialog: ReactNode,
  ): ReactNode => (
    <DescribedButton
      icon={icon}
      description={summary}
      unavailable={whyNot}
      onClick={() => openDialog(dialog)}
    >
      {name}
    </DescribedButton>
  );
  const motion = [
    `${millimetres(speed)}/s`,
    `clearance ${millimetres(settings.clearance)}`,
    entersTubes ? `depth ${millimetres(settings.depth)}` : `±${millimetres(settings.tolerance)}`,
  ];

  return (
    <>
      <Figures
        figures={[
          ['Tubes', formatCount(sheet.tubes.length)],
          ['Plugs', formatCount(plugs.length)],
          ['Pitch', millimetres(Number(sheet.pitch.toFixed(5)))],
        ]}
      />
      <Button
        icon={CircleOff}
        aria-pressed={marking}
        unavailable={marking ? null : whyNot}
        onClick={() => useInspectView.setState({ markingPlugs: !marking })}
      >
        Mark plugs by tapping the map
      </Button>
      <h2>Settings</h2>
      {setting(Gauge, 'Motion', motion.join(' · '), <MotionDialog settings={settings} />)}
      {setting(
        Cable,
        'Acquisition',
        `Ends on ${acquisitionWords(settings.acquisition)}`,
        <AcquisitionDialog settings={settings} />,
      )}
      {setting(
        Tags,
        'Result codes',
        settings.codes.map(({ code }) => code).join(' · '),
        <CodesDialog settings={settings} />,
      )}
      {setting(
        Flag,
        'Position checks',
        `Every ${countTubes(settings.checkEvery)}, at ${settings.landmark ?? 'a plug or a corner'}`,
        <ChecksDialog inspection={inspection} />,
      )}
    </>
  );
}
