import type { ReactNode } from 'react';
import type { ImportInput, Layout } from '../generated/graphql.js';
import { SelectField } from '../ui/fields.js';
import { OrderedPicker } from './ordered-picker.js';
import { LABELS, type Offers, type Setting } from './settings.js';
import type { Reading } from './use-preview.js';

const LAYOUTS: Record<Layout, string> = {
  CHOICES: 'A column for each choice',
  GRID: 'A column for each post',
  LONG: 'A row for each applicant and post',
  LISTS: 'A line of text for each applicant',
  PREFLIB: 'PrefLib',
};

export interface SettingsProps {
  input: ImportInput;
  reading: Reading | null;
  offers: Offers;
  onChange: (changes: Partial<ImportInput>) => void;
}

interface SettingControlProps extends SettingsProps {
  setting: Setting;
  /** The server could not detect this setting, so the user has to choose. */
  asked?: boolean;
}

/** The control for one setting, or nothing where the file leaves no choice. */
export function SettingControl(props: SettingControlProps): ReactNode {
  const { setting, asked = false, input, reading, offers, onChange } = props;
  const label = LABELS[setting];
  const offered = offers[setting] ?? [];
  const isGrid = reading?.layout === 'GRID';

  function sheetChoice(role: 'preferences' | 'posts' | 'groups'): ReactNode {
    const file = input[role];
    if (!file || offered.length < 2) return null;
    const forgetColumns = role === 'preferences' && {
      applicantColumn: null,
      preferenceColumns: null,
    };
    return (
      <Choice
        asked={asked}
        label={label}
        options={named(offered)}
        value={file.sheet}
        onChange={(sheet) => onChange({ [role]: { ...file, sheet }, ...forgetColumns })}
      />
    );
  }

  switch (setting) {
    case 'preferencesSheet':
      return sheetChoice('preferences');
    case 'postsSheet':
      return sheetChoice('posts');
    case 'groupsSheet':
      return sheetChoice('groups');
    case 'layout':
      return (
        <Choice
          asked={asked}
          label={label}
          options={Object.entries(LAYOUTS)}
          detected={reading && LAYOUTS[reading.layout]}
          value={input.layout}
          onChange={(layout) => onChange({ layout: layout as Layout | null })}
        />
      );
    case 'applicantColumn':
      return (
        offered.length > 0 && (
          <Choice
            asked={asked}
            label={label}
            options={named(offered)}
            detected={reading?.applicantColumn}
            value={input.applicantColumn}
            onChange={(applicantColumn) => onChange({ applicantColumn })}
          />
        )
      );
    case 'preferenceColumns':
      return (
        <OrderedPicker
          label={label}
          hint={isGrid ? 'Tick each post’s column.' : 'Tick them in order, first choice first.'}
          showOrder={!isGrid}
          options={offered}
          value={input.preferenceColumns ?? reading?.preferenceColumns ?? []}
          onChange={(preferenceColumns) => onChange({ preferenceColumns })}
        />
      );
    case 'higherIsBetter':
      return (
        (!reading || isGrid || reading.layout === 'LONG') && (
          <Choice
            asked={asked}
            label={label}
            options={[
              ['false', 'No: the numbers are ranks'],
              ['true', 'Yes: the numbers are scores'],
            ]}
            value={input.higherIsBetter?.toString()}
            onChange={(answer) => onChange({ higherIsBetter: answer ? answer === 'true' : null })}
          />
        )
      );
    case 'acceptable':
      return (
        <OrderedPicker
          label={label}
          hint="Tick the best first. Nobody gets a post for which they gave an unticked answer."
          options={offered}
          value={input.acceptable ?? []}
          onChange={(acceptable) => onChange({ acceptable })}
        />
      );
  }
}

type Option = [value: string, label: string];

function named(names: string[]): Option[] {
  return [...new Set(names)].filter((name) => name !== '').map((name) => [name, name]);
}

interface ChoiceProps {
  label: string;
  options: Option[];
  asked: boolean;
  /** What the server settled on by itself. */
  detected?: string | null;
  value: string | null | undefined;
  onChange: (value: string | null) => void;
}

function Choice({ label, options, asked, detected, value, onChange }: ChoiceProps): ReactNode {
  const unset = asked ? 'Choose…' : 'Detect it';
  return (
    <SelectField
      label={label}
      value={value ?? ''}
      onChange={(event) => onChange(event.target.value || null)}
    >
      <option value="">{detected && !value ? `${detected} (detected)` : unset}</option>
      {options.map(([optionValue, optionLabel]) => (
        <option key={optionValue} value={optionValue}>
          {optionLabel}
        </option>
      ))}
    </SelectField>
  );
}
