import type { LucideIcon } from 'lucide-react';
import { useId, type ComponentProps, type ReactNode } from 'react';
import { notify } from './notices';

interface ButtonProps extends Omit<ComponentProps<'button'>, 'disabled'> {
  icon?: LucideIcon;
  /** What would enable it. Fingers cannot hover, so pressing the button says it too. */
  unavailable?: string | null;
  look?: 'plain' | 'primary' | 'quiet';
}

export function Button(props: ButtonProps): ReactNode {
  const { icon: Icon, unavailable, look = 'plain', className = '', children, ...rest } = props;
  return (
    <button
      type="button"
      {...rest}
      className={`button ${look} ${children ? '' : 'icon-only'} ${className}`}
      aria-disabled={Boolean(unavailable)}
      title={unavailable ?? rest.title ?? rest['aria-label']}
      onClick={(event) => {
        if (!unavailable) return rest.onClick?.(event);
        event.preventDefault();
        notify(unavailable);
      }}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

/** A button with a line under its name, which a screen reader gives as its description. */
export function DescribedButton(props: ButtonProps & { description: string }): ReactNode {
  const { description, children, ...button } = props;
  const descriptionId = useId();
  return (
    <Button
      title={description}
      {...button}
      className="described-button"
      aria-describedby={descriptionId}
    >
      <span className="clipped">
        {children}
        <span id={descriptionId} className="caption clipped" aria-hidden>
          {description}
        </span>
      </span>
    </Button>
  );
}
