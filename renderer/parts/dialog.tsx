import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import { hold } from '../hold/page-hold';
import { Button } from './button';
import './dialog.css';
import { Problem } from './problem';

/** The frame shows this, and makes everything but STOP inert behind it. */
export const useDialog = create<{ dialog: ReactNode }>(() => ({ dialog: null }));

let opener: Element | null = null;

export function openDialog(dialog: ReactNode): void {
  hold.end('screen-change');
  if (!useDialog.getState().dialog) opener = document.activeElement;
  useDialog.setState({ dialog });
}

export function closeDialog(): void {
  useDialog.setState({ dialog: null });
}

interface DialogProps {
  title: string;
  className?: string;
  children: ReactNode;
}

const CONTROLS = 'button, input:not([hidden]), select, summary, iframe, [tabindex]';

/** STOP, the dialog and any notices: all that is not inert while a dialog is open. */
function reachableControls(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(CONTROLS)].filter(
    (control) =>
      control.tabIndex >= 0 &&
      control.checkVisibility() &&
      !control.matches(':disabled, [inert] *, .focus-guard, [type=radio]:not(:checked)'),
  );
}

/** Stands at one end of the page while a dialog is open, and sends the focus round to the other. */
export function FocusGuard({ to }: { to: 'first' | 'last' }): ReactNode {
  return (
    <span
      className="unseen focus-guard"
      // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- It never keeps the focus.
      tabIndex={0}
      onFocus={() =>
        reachableControls()
          .at(to === 'first' ? 0 : -1)
          ?.focus()
      }
    />
  );
}

/** Never the browser's own modal dialog, which would put STOP out of reach. */
export function Dialog({ title, className = '', children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);

  useEffect(() => {
    const find = (selector: string): HTMLElement | null =>
      dialog.current?.querySelector<HTMLElement>(selector) ?? null;
    const first = find('input[type=text]') ?? find('input:checked') ?? find('.dialog-body button');
    (first ?? find('button'))?.focus();
    const closeOnEscape = (event: KeyboardEvent): void => {
      if (event.key === 'Escape') closeDialog();
    };
    window.addEventListener('keydown', closeOnEscape);
    return () => {
      window.removeEventListener('keydown', closeOnEscape);
      // What was done in the dialog may have taken its opener away.
      const returnTo = opener?.isConnected ? opener : document.querySelector('[aria-current=page]');
      if (returnTo instanceof HTMLElement) returnTo.focus();
    };
  }, []);

  // A sleeve that brushes the screen beside a form must not throw away what was entered.
  const closeUnlessForm = (): void => {
    if (!dialog.current?.querySelector('form, .field')) closeDialog();
  };

  return (
    <div className="dialog-layer">
      <button
        type="button"
        className="dialog-backdrop"
        tabIndex={-1}
        aria-hidden
        onPointerDown={(event) => event.preventDefault()}
        onClick={closeUnlessForm}
      />
      <dialog ref={dialog} open className={`dialog ${className}`} aria-label={title}>
        <div className="dialog-heading">
          <h2>{title}</h2>
          <Button look="quiet" icon={X} aria-label="Close" onClick={closeDialog} />
        </div>
        <div className="dialog-body">{children}</div>
      </dialog>
    </div>
  );
}

interface FormDialogProps extends DialogProps {
  /** The words on the button that submits it. */
  action: string;
  unavailable: string | null;
  error: string | null;
  onSubmit: () => void;
}

export function FormDialog(props: FormDialogProps): ReactNode {
  const { action, unavailable, error, onSubmit, children, ...dialog } = props;
  return (
    <Dialog {...dialog}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        {children}
        <Problem message={error} />
        <div className="row end">
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" look="primary" unavailable={unavailable}>
            {action}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
