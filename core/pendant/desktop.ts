// What the desktop shell shares with the screen. It imports nothing, so the preload stays tiny.

export const JOB_EXTENSION = '.jogline';

/** Posted to the page's own window, with a MessagePort to the host, by the desktop's preload. */
export const HOST_PORT_MESSAGE = 'jogline-host-port';

export type MenuAction = 'new-job' | 'open-job' | 'save-job-as' | 'undo' | 'redo';

/** What the desktop app asks of the screen, from its menus or on behalf of the system. */
export type DesktopRequest =
  | { type: 'job-action'; action: MenuAction }
  | { type: 'open-job'; path: string }
  | { type: 'show-screen'; name: string }
  | { type: 'show-about' }
  /** A native menu has opened. It takes every key and pointer, Esc included. */
  | { type: 'menu-opened' }
  /** Esc was pressed in another of the app's windows. */
  | { type: 'stop' };

/** What the menus list. */
export interface MenuContents {
  screens: string[];
  recentJobs: { name: string; path: string }[];
}

/** Null if the operator cancelled. An error names the cause and the cure. */
export type PdfOutcome = { path: string } | { error: string } | null;

/** What the desktop app offers the page as `window.jogline`. A browser has none of it. */
export interface DesktopBridge {
  /** Asks for a HOST_PORT_MESSAGE. Another follows unasked if the host is restarted. */
  requestHostPort(): void;
  /** Native dialogs, which give a path or null. Saving has already confirmed any overwrite. */
  chooseJobToOpen(near: string): Promise<string | null>;
  chooseJobToSave(near: string): Promise<string | null>;
  /** Where a dropped `File` is on the disk; empty if it is on none. */
  pathOf(file: File): string;
  /** Asks where, and saves a self-contained page as a PDF. No script in it is run. */
  savePdf(html: string, suggestedName: string): Promise<PdfOutcome>;
  /** The first call also says that the screen is ready for requests. */
  fillMenus(contents: MenuContents): void;
  /** Returns the way to unsubscribe, as functions lose their identity across the bridge. */
  onRequest(listener: (request: DesktopRequest) => void): () => void;
}
