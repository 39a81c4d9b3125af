import { Hexagon, Maximize, Minus, Plus, Search } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import { linkPoses } from '../../../core/arm/kinematics';
import { positionOnSheet, type Placement } from '../../../core/inspection/placement';
import type { Point } from '../../../core/inspection/sheet/point-grid';
import type { Sheet, Tube } from '../../../core/inspection/sheet/sheet';
import { MILLIMETRE } from '../../../core/math/units';
import { onVisibleMotion } from '../../host/motion';
import { hostNow, useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { notify } from '../../parts/notices';
import { Segmented } from '../../parts/segmented';
import { JogOverlay } from '../../program/jog-overlay';
import { Viewport } from '../../scene/viewport';
import type { Calculated } from '../calculated';
import { DryRunBadge } from '../parts';
import { encircle, toggleTube } from '../plan/choice';
import { togglePlug } from '../sheet/plugs';
import { TubeBar } from '../tube/tube-bar';
import { revealTube, useInspectView, useStep } from '../view';
import { calloutsOf } from './callouts';
import { findTube } from './find-tube';
import { Legend } from './legend';
import { MapCanvas, ZOOM_STEP } from './map-canvas';
import type { MapView } from './map-view';
import { SheetLayer } from './sheet-layer';
import { ShownContext, useShown, type Shown } from './shown';

const VIEWS = [
  { value: 'map', label: 'Map' },
  { value: '3d', label: '3D' },
] as const;

export function MapPanel({ calculated }: { calculated: Calculated }): ReactNode {
  const shown = useShown(calculated);
  const step = useStep();
  const [view, setView] = useState<'map' | '3d'>('map');
  useEffect(
    () =>
      useInspectView.subscribe((now, before) => {
        if (now.revealed !== before.revealed) setView('map');
      }),
    [],
  );

  if (!shown) {
    return (
      <section className="panel map-panel centred muted" aria-label="Map">
        <Hexagon aria-hidden className="empty-map" />
        This job has no tube sheet yet. Choose one on the Sheet step, and its map appears here.
      </section>
    );
  }
  return (
    <section className="panel map-panel" aria-label="Map">
      <header className="row">
        <FindTube sheet={shown.picture.sheet} />
        <h2 className="grow clipped">{shown.record?.header.title ?? shown.picture.sheet.name}</h2>
        {shown.record?.header.dryRun && <DryRunBadge />}
        <Segmented label="View" options={VIEWS} value={view} onChange={setView} />
      </header>
      {view === 'map' ? (
        <LiveMap shown={shown} />
      ) : (
        <ShownContext value={shown}>
          <Viewport Layer={SheetLayer}>
            {step === 'Calibrate' && <JogOverlay />}
            {!shown.placement && (
              <p className="caption map-hint">The sheet appears here once it is calibrated.</p>
            )}
          </Viewport>
        </ShownContext>
      )}
      <Legend
        picture={view === 'map' ? shown.picture : { ...shown.picture, clearance: 0 }}
        rest={shown.rest}
      />
      <TubeBar shown={shown} />
    </section>
  );
}

function FindTube({ sheet }: { sheet: Sheet }): ReactNode {
  const [text, setText] = useState('');
  const example = sheet.tubes[Math.floor(sheet.tubes.length / 3)].id;
  return (
    <form
      className="find-tube"
      onSubmit={(event) => {
        event.preventDefault();
        const tube = findTube(sheet, text);
        if (tube) revealTube(tube.id);
        else notify(`The sheet has no tube "${text}". Type its number, such as ${example}.`);
      }}
    >
      <input
        className="field"
        type="text"
        autoComplete="off"
        enterKeyHint="search"
        aria-label="Find a tube"
        placeholder={`Find, as ${example}`}
        value={text}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setText(target.value)}
      />
      <Button type="submit" look="quiet" icon={Search} aria-label="Find" />
    </form>
  );
}

/** Less motion than this cannot be seen at any zoom. */
const VISIBLE_MOTION = 0.01 * MILLIMETRE;

function armOnSheet(placement: Placement): Point[] {
  const { arm, state } = hostNow();
  if (state.joints.length !== arm.joints.length) return [];
  const poses = [...linkPoses(arm, state.joints), state.pose];
  return poses.map(({ position }) => positionOnSheet(placement, position));
}

function LiveMap({ shown }: { shown: Shown }): ReactNode {
  const { picture, placement } = shown;
  const { sheet } = picture;
  const map = useRef<MapView>(null);
  const step = useStep();
  const view = useInspectView();
  const target = useHost(({ state }) => state.inspection.tube);
  const landmark = useHost(({ state }) => state.inspection.landmark);
  const callouts = calloutsOf(shown, step, view, { tube: target, landmark });
  const lassoing = step === 'Plan' && view.choice.kind === 'lasso' && !shown.record;
  const marking = step === 'Sheet' && view.markingPlugs;

  useEffect(() => onVisibleMotion(VISIBLE_MOTION, () => map.current?.redraw()), []);

  useEffect(() => {
    if (!view.revealed) return;
    if (sheet.has(view.revealed.tube)) map.current?.reveal(sheet.tube(view.revealed.tube));
    useInspectView.setState({ revealed: null });
  }, [view.revealed, sheet]);

  const onTap = (tube: Tube | null): void => {
    useInspectView.setState({ selected: tube?.id ?? null });
    if (tube && marking) togglePlug(tube.id);
    if (tube && lassoing) useInspectView.setState({ choice: toggleTube(view.choice, tube.id) });
  };
  const onLasso = useCallback(
    (outline: Point[]) =>
      useInspectView.setState(({ choice }) => ({ choice: encircle(choice, sheet, outline) })),
    [sheet],
  );
  const selected = view.selected !== null && sheet.has(view.selected) ? view.selected : null;
  const zoom = (by: number): void =>
    map.current?.zoom(by, selected === null ? undefined : sheet.tube(selected));

  return (
    <div className="map-area">
      <MapCanvas
        label="Map of the tube sheet"
        ref={map}
        picture={picture}
        overlay={() => ({ callouts, arm: placement ? armOnSheet(placement) : [] })}
        onTap={onTap}
        onLasso={lassoing ? onLasso : undefined}
      />
      {step === 'Calibrate' && <JogOverlay />}
      {marking && <p className="caption map-hint">Tap a tube to plug or unplug it</p>}
      {lassoing && <p className="caption map-hint">Draw round tubes. Two fingers move the map</p>}
      <div className="map-buttons">
        <Button icon={Plus} aria-label="Zoom in" onClick={() => zoom(ZOOM_STEP)} />
        <Button icon={Minus} aria-label="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)} />
        <Button icon={Maximize} aria-label="Whole sheet" onClick={() => map.current?.fit()} />
      </div>
    </div>
  );
}
