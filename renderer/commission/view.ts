import { create } from 'zustand';
import type { CommissioningCommand } from '../../core/commissioning/messages';
import { hold } from '../hold/page-hold';
import { request } from '../host/client';
import { whyNoChanges } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { draftFor, type Draft } from './draft';

export const STEPS = ['Find', 'Map', 'Home', 'Try'] as const;
export type Step = (typeof STEPS)[number];

interface CommissionView {
  step: Step;
  /** The kind of arm that is chosen. */
  scheme: string | null;
  address: string;
  /** The mapping as it is being typed. */
  draft: Draft | null;
  /** The joint that is being homed or tried. */
  joint: number;
  busy: boolean;
  error: string | null;
}

/** Outlives a visit to another screen, and the moment between a probe and its connection. */
export const useCommission = create<CommissionView>(() => ({
  step: 'Find',
  scheme: null,
  address: '',
  draft: null,
  joint: 0,
  busy: false,
  error: null,
}));

/** Resolves to whether it worked. If not, the page shows why. */
export async function commission(command: CommissioningCommand): Promise<boolean> {
  useCommission.setState({ busy: true, error: null });
  const { error } = await request({ type: 'commission', command });
  useCommission.setState({ busy: false, error });
  return error === null;
}

export function useWhyNoCommand(): string | null {
  const busy = useCommission((view) => view.busy);
  return useHost(whyNoChanges) ?? (busy ? 'Wait for the drives to answer.' : null);
}

/** Each step opens on the first joint that it still has to do. */
export function showStep(step: Step): void {
  hold.end('screen-change');
  const { commissioning, state, job } = hostNow();
  const { open, buses } = commissioning;
  const untried = open?.profile?.joints.findIndex(({ tried }) => !tried) ?? 0;
  const joint = step === 'Home' ? (state.unhomed.at(0) ?? 0) : Math.max(0, untried);
  useCommission.setState({ step, joint, error: null });
  if (step !== 'Map' || !open) return;
  const offer = buses.find(({ scheme }) => open.address.toLowerCase().startsWith(`${scheme}:`));
  useCommission.setState({ draft: draftFor(open, offer, job.job) });
}

/** The first step that the open bus still needs. */
export function showNextStep(): void {
  const { commissioning, state } = hostNow();
  if (!commissioning.open) showStep('Find');
  else if (!commissioning.open.profile) showStep('Map');
  else showStep(state.unhomed.length > 0 ? 'Home' : 'Try');
}

export async function probe(address: string): Promise<void> {
  const scheme = address.split(':')[0].toLowerCase();
  const known = hostNow().commissioning.buses.some((bus) => bus.scheme === scheme);
  useCommission.setState({ step: 'Find', address, ...(known && { scheme }) });
  if (await commission({ kind: 'probe', address })) showStep('Map');
}
