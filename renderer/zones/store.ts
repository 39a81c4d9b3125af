import { create } from 'zustand';
import type { Drag, ZoneForm } from './form';

interface ZoneView {
  /** It outlives a visit to the Jog screen, where the tool is brought to the next corner. */
  form: ZoneForm | null;
  /** What dragging its handles in the 3D view does. */
  drag: Drag;
  /** A floor's height that is typed and not yet applied. */
  floor: number | null;
  capsules: boolean;
}

/** What the 3D views show besides the job's own zones. */
export const useZoneView = create<ZoneView>(() => ({
  form: null,
  drag: 'translate',
  floor: null,
  capsules: false,
}));
