import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, MouseEvent, ReactNode } from 'react';

export type ButtonTone = 'primary' | 'plain' | 'quiet' | 'danger';

interface ButtonProps extends ComponentProps<'button'> {
  tone?: ButtonTone;
  icon?: LucideIcon;
  pending?: boolean;
}

export function Button({
  tone = 'plain',
  icon: Icon,
  pending = false,
  disabled = false,
  onClick,
  children,
  ...rest
}: ButtonProps): ReactNode {
  // The disabled attribute would throw away the keyboard's focus in the middle of a task.
  const inactive = disabled || pending;
  const ignore = (event: MouseEvent): void => event.preventDefault();
  return (
    <button
      type="button"
      className={`button ${tone}`}
      aria-disabled={inactive}
      onClick={inactive ? ignore : onClick}
      {...rest}
    >
      {pending ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}
