import { useMutation } from '@apollo/client/react';
import { ArrowRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { ImportInput } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useSeatChanges } from '../instance/seat-tables.js';
import { ActionBar } from '../ui/action-bar.js';
import { Button } from '../ui/button.js';
import { Card } from '../ui/card.js';
import { ErrorNotice } from '../ui/notice.js';
import { PageHeader } from '../ui/page-header.js';
import { Loading } from '../ui/states.js';
import { useAction } from '../ui/use-action.js';
import { useDebounced } from '../ui/use-debounced.js';
import { FileDrop } from './file-drop.js';
import { ImportFiles } from './import-files.js';
import { ChoicesPreview, SeatsPreview } from './previews.js';
import { SettingControl } from './setting-control.js';
import { inPageWords, isSet, SETTINGS } from './settings.js';
import { usePreview } from './use-preview.js';

const IMPORT_INSTANCE = graphql(`
  mutation ImportInstance($input: ImportInput!, $idempotencyKey: String) {
    importInstance(input: $input, idempotencyKey: $idempotencyKey) {
      instance {
        id
      }
    }
  }
`);

export function ImportReview({ start }: { start: ImportInput }): ReactNode {
  const navigate = useNavigate();
  const [importInstance] = useMutation(IMPORT_INSTANCE);
  const [input, setInput] = useState(start);
  const [name, setName] = useState(start.name ?? withoutExtension(start.preferences.filename));
  const seats = useSeatChanges();
  const { answered, reading, error, offers, asked } = usePreview(useDebounced(input));
  const upToDate = answered === input;
  const awaitsAnswer = asked.some((setting) => !isSet(answered!, setting));

  const onChange = (changes: Partial<ImportInput>): void => setInput({ ...input, ...changes });
  const settings = { input, reading, offers, onChange };

  const confirm = useAction(async () => {
    // A correction may be for a post that a later change of files took away.
    const postChanges = seats.posts.filter((c) => reading!.posts.some((p) => p.name === c.name));
    const groupChanges = seats.groups.filter((c) => reading!.groups.some((g) => g.name === c.name));
    const { data } = await importInstance({
      variables: { input: { ...input, name: name.trim() || null, postChanges, groupChanges } },
    });
    await navigate(`/instances/${data!.importInstance.instance!.id}`);
  });

  return (
    <>
      <PageHeader
        title="Check what was read"
        back={{ to: '/import', label: 'Choose another file' }}
        detail="A misread file puts someone in the wrong place, so compare a few rows with your own."
      />
      <div className="with-side">
        <div className="stack loose" aria-busy={!upToDate}>
          {answered === null && <Loading label="Reading the file…" />}
          {asked.length > 0 && (
            <Card title="A question about this file" detail="It can be read in more than one way.">
              {asked.map((setting) => (
                <SettingControl key={setting} setting={setting} asked {...settings} />
              ))}
            </Card>
          )}
          <ErrorNotice
            error={error}
            title={awaitsAnswer ? 'Why this is asked' : 'The file cannot be imported yet'}
            tone={awaitsAnswer ? 'warning' : 'error'}
            reword={inPageWords}
            onRetry={() => onChange({})}
          />
          {error !== null && (
            <FileDrop
              label="Changed the file of choices? Drop it here again"
              hint="Your other files and settings stay as they are."
              onFile={(file) =>
                onChange({ preferences: { ...file, sheet: input.preferences.sheet } })
              }
            />
          )}
          {reading && <ChoicesPreview reading={reading} />}
          {reading && (
            <SeatsPreview
              reading={reading}
              changes={seats}
              onDefaultCapacity={(defaultCapacity) => onChange({ defaultCapacity })}
              defaultCapacity={input.defaultCapacity ?? 1}
            />
          )}
        </div>
        <div className="stack loose">
          <ImportFiles {...settings} />
          <Card title="How it is read">
            {SETTINGS.filter((setting) => !asked.includes(setting)).map((setting) => (
              <SettingControl key={setting} setting={setting} {...settings} />
            ))}
          </Card>
        </div>
      </div>
      <ActionBar name={name} onName={setName} error={confirm.error}>
        <Button
          tone="primary"
          icon={ArrowRight}
          disabled={!reading || !upToDate}
          pending={confirm.pending || !upToDate}
          onClick={() => confirm.run()}
        >
          Confirm and solve
        </Button>
      </ActionBar>
    </>
  );
}

function withoutExtension(filename: string | null | undefined): string {
  return filename?.replace(/\.\w+$/, '') ?? '';
}
