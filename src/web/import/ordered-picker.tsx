import { useState, type ReactNode } from 'react';
import { Button } from '../ui/button.js';
import { ordinal } from '../ui/words.js';

interface OrderedPickerProps {
  label: string;
  hint: string;
  options: string[];
  value: string[];
  /** Null when nothing is ticked. */
  onChange: (value: string[] | null) => void;
}

/** Tick boxes that remember the order of ticking, and report it once the user has finished. */
export function OrderedPicker(props: OrderedPickerProps): ReactNode {
  const { label, hint, options, value, onChange } = props;
  const [draft, setDraft] = useState<string[] | null>(null);
  if (options.length === 0) return null;
  const ticked = draft ?? value;

  function toggle(option: string): void {
    setDraft(ticked.includes(option) ? ticked.filter((o) => o !== option) : [...ticked, option]);
  }

  function apply(): void {
    onChange(ticked.length > 0 ? ticked : null);
    setDraft(null);
  }

  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <small>{hint}</small>
      <div className="ordered-picker">
        {[...new Set(options)].map((option) => (
          <label key={option}>
            <input
              type="checkbox"
              checked={ticked.includes(option)}
              onChange={() => toggle(option)}
            />
            <span>{option}</span>
            {ticked.includes(option) && <b>{ordinal(ticked.indexOf(option) + 1)}</b>}
          </label>
        ))}
      </div>
      <Button tone={draft ? 'primary' : 'plain'} disabled={!draft} onClick={apply}>
        Use these
      </Button>
    </fieldset>
  );
}
