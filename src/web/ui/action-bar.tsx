import type { ReactNode } from 'react';
import { TextField } from './fields.js';
import { ErrorNotice } from './notice.js';

interface ActionBarProps {
  name: string;
  onName: (name: string) => void;
  error: unknown;
  /** The button that stores it. */
  children: ReactNode;
}

/** Stays in view below a long form: what the new data set is called, and how to store it. */
export function ActionBar({ name, onName, error, children }: ActionBarProps): ReactNode {
  return (
    <div className="card action-bar stack">
      <ErrorNotice error={error} title="Nothing was stored" />
      <div className="spread">
        <TextField label="Name" value={name} onChange={({ target }) => onName(target.value)} />
        {children}
      </div>
    </div>
  );
}
