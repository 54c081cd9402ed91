import { UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { DialogButton } from '../ui/dialog.js';
import { LinesField, TextField } from '../ui/fields.js';

export interface Applicant {
  name: string;
  preferences: string[][];
}

export function AddApplicant({ onAdd }: { onAdd: (applicant: Applicant) => void }): ReactNode {
  return (
    <DialogButton
      label="Add someone"
      icon={UserPlus}
      title="Add a late applicant"
      submitLabel="Add"
      onSubmit={async (field) => {
        const posts = field('choices')
          .split('\n')
          .map((line) => line.trim());
        const preferences = posts.filter((post) => post !== '').map((post) => [post]);
        onAdd({ name: field('name'), preferences });
      }}
    >
      <TextField
        label="Name"
        name="name"
        required
        hint="If someone of this name is here already, their choices are replaced."
      />
      <LinesField
        label="Choices"
        name="choices"
        hint="One post on each line, the favourite first."
      />
    </DialogButton>
  );
}
