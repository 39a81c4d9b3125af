import { z } from 'zod';
import { armDescriptionSchema } from '../arm/description';
import {
  commissioningCommandSchema,
  type CommissioningView,
  type HardwareView,
} from '../commissioning/messages';
import { inspectionCommandSchema } from '../inspection/run/commands';
import { jobEditSchema } from '../job/edits';
import type { Job } from '../job/job';
import type { JobPatch } from '../job/patch';
import { logCommandSchema, type LogNews, type LogReply } from '../recording/messages';
import { remedySchema, type ControllerView } from './arm-controller';
import { pendantIntentSchema } from './intents';
import type { PendantState, ScreenId } from './state';

export * from './desktop';

export const SIMULATOR_ADDRESS = 'sim';

export const simulatedFaultSchema = z.enum(['drive-fault', 'stale-feedback', 'jammed-joint']);
export type SimulatedFault = z.infer<typeof simulatedFaultSchema>;

export const preferencesSchema = z.object({ theme: z.enum(['system', 'light', 'dark']) });
export type Preferences = z.infer<typeof preferencesSchema>;

const path = z.string().min(1).max(4096);

/** Work that takes time and gets a reply. Only the controlling screen may change anything. */
const commandSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('connect'), address: z.string().min(1).max(512) }),
  z.strictObject({ type: z.literal('commission'), command: commissioningCommandSchema }),
  z.strictObject({ type: z.literal('enable') }),
  z.strictObject({ type: z.literal('disable') }),
  z.strictObject({ type: z.literal('recover'), remedy: remedySchema }),
  z.strictObject({ type: z.literal('inject-fault'), fault: simulatedFaultSchema }),
  z.strictObject({ type: z.literal('set-output'), index: z.int().min(0), on: z.boolean() }),
  /** Only on the simulator. */
  z.strictObject({ type: z.literal('set-input'), index: z.int().min(0), on: z.boolean() }),
  z.strictObject({ type: z.literal('edit-job'), edit: jobEditSchema }),
  z.strictObject({ type: z.literal('inspection'), command: inspectionCommandSchema }),
  z.strictObject({ type: z.literal('undo') }),
  z.strictObject({ type: z.literal('redo') }),
  z.strictObject({ type: z.literal('new-job'), armId: z.string() }),
  /** A new job that carries an arm that was imported or typed. */
  z.strictObject({ type: z.literal('new-job-with-arm'), description: armDescriptionSchema }),
  /** Makes a new job file from one of the built-in examples. */
  z.strictObject({ type: z.literal('open-example'), id: z.string() }),
  z.strictObject({ type: z.literal('open-job'), path }),
  /** Makes a new job file from one that was dropped on a browser, which does not tell its path. */
  z.strictObject({ type: z.literal('open-job-copy'), name: z.string(), text: z.string() }),
  z.strictObject({ type: z.literal('save-job-as'), path, overwrite: z.boolean() }),
  /** Without a path, the open job's folder. */
  z.strictObject({ type: z.literal('list-folder'), path: path.optional() }),
  z.strictObject({ type: z.literal('log'), command: logCommandSchema }),
  z.strictObject({ type: z.literal('set-preferences'), preferences: preferencesSchema.partial() }),
]);

export type Command = z.infer<typeof commandSchema>;

export const screenMessageSchema = z.discriminatedUnion('type', [
  ...pendantIntentSchema.options,
  z.strictObject({ type: z.literal('command'), requestId: z.int(), command: commandSchema }),
]);

export type ScreenMessage = z.infer<typeof screenMessageSchema>;

/** The folders and jobs in one folder, for a screen that has no native file dialog. */
export interface FolderListing {
  path: string;
  parent: string | null;
  separator: string;
  entries: { name: string; path: string; kind: 'folder' | 'job' }[];
}

/** An edit appears here only once it is on disk, or once `saveError` says why it is not. */
export interface JobView {
  job: Job;
  /** The file's name without its extension. */
  name: string;
  path: string;
  saveError: string | null;
  /** What undo and redo would do, such as "delete P2". */
  undo: string | null;
  redo: string | null;
}

/** How far the background check of the open job has got. It starts anew with every edit. */
export interface CheckView {
  /** From 0 to 1 while it is under way; null once it is done. */
  progress: number | null;
  /** Once it is done: a `CheckReport` as JSON, which the control thread need not take apart. */
  report: string | null;
}

export interface ConnectionView {
  address: string;
  label: string;
  simulated: boolean;
  busy: 'connecting' | 'enabling' | null;
  /** Present if the arm has a controller of its own. */
  controller?: ControllerView;
}

export interface SettingsView {
  preferences: Preferences;
  recentJobs: { name: string; path: string }[];
  /** Real arms that were connected before, the latest first. */
  recentAddresses: string[];
}

/** A new screen gets `welcome`, each view and `state`; then each on change. */
export type HostMessage =
  | { type: 'welcome'; screen: ScreenId }
  /** `patch` applies to the job of the last such message. */
  | { type: 'job'; view: Omit<JobView, 'job'>; patch: JobPatch }
  | { type: 'check'; view: CheckView }
  /**
   * Lines of the job's latest journal that are on the disk, as JSON. With `fresh` they start with
   * its header, or there are none and the job has no journal. `folder` is where it is kept.
   */
  | { type: 'journal'; fresh: boolean; lines: string[]; folder: string | null }
  | { type: 'connection'; view: ConnectionView }
  | { type: 'settings'; view: SettingsView }
  | { type: 'commissioning'; view: CommissioningView }
  /** Up to five times a second. */
  | { type: 'hardware'; view: HardwareView }
  /** Up to 60 times a second, and at least every half second as a sign of life. */
  | { type: 'state'; state: PendantState }
  | { type: 'log'; news: LogNews }
  /** Trouble that answers no command, such as a last job that could not be reopened. */
  | { type: 'notice'; message: string }
  | {
      type: 'reply';
      requestId: number;
      error: string | null;
      folder?: FolderListing;
      log?: LogReply;
    };
